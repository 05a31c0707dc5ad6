import { choiceParameter } from "../../../tools/parameters.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import { removeComments } from "./comment.js";
import type { RemoveOperation } from "./look-operation.js";
import { openRange } from "./sheet-frame.js";
import { removeConditionalFormats, removeLinks, removeValidations } from "./take-off.js";

const REMOVERS = {
  comment: removeComments,
  link: removeLinks,
  dropdown: removeValidations,
  conditionalFormat: removeConditionalFormats,
};

export const REMOVE = defineOperation<RemoveOperation>({
  op: "remove",
  description: "Takes the comments, links, drop-down lists or conditional formats off a range. Its values stay.",
  parameters: { range: RANGE, what: choiceParameter(["comment", "link", "dropdown", "conditionalFormat"]) },
  async apply(context, { range, what }) {
    const { editor, rect } = await openRange(context, range);
    REMOVERS[what](editor, rect);
  },
});
