import type { OperationDefinition } from "../definition.js";
import { CHART } from "./chart.js";
import { CHECKBOX } from "./checkbox.js";
import { COMMENT } from "./comment.js";
import { CONDITIONAL_FORMAT } from "./conditional-format.js";
import { DROPDOWN } from "./dropdown.js";
import { FREEZE, UNFREEZE } from "./freeze.js";
import { LINK } from "./link.js";
import { MERGE, UNMERGE } from "./merges.js";
import { NAME, REMOVE_NAME } from "./names.js";
import { PICTURE } from "./picture.js";
import { REMOVE } from "./remove.js";
import { HEIGHT, HIDE, UNHIDE, WIDTH } from "./sizes.js";
import { STYLE_CELLS } from "./style.js";
import { TABLE } from "./table.js";
import { TEXT_BOX } from "./text-box.js";

export const LOOK_OPERATIONS: readonly OperationDefinition[] = [
  STYLE_CELLS,
  WIDTH,
  HEIGHT,
  HIDE,
  UNHIDE,
  MERGE,
  UNMERGE,
  FREEZE,
  UNFREEZE,
  TABLE,
  NAME,
  REMOVE_NAME,
  LINK,
  COMMENT,
  DROPDOWN,
  CONDITIONAL_FORMAT,
  REMOVE,
  PICTURE,
  CHECKBOX,
  TEXT_BOX,
  CHART,
];
