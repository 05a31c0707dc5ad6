import { firstCellOf, formatRange } from "../../../model/address.js";
import { showValue } from "../../../model/show-value.js";
import { optional } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import type { LinkOperation } from "./look-operation.js";
import { oneCell, placeName, wordsParameter } from "./look-parameters.js";
import { addToList, link, openRange } from "./sheet-frame.js";
import { restyle } from "./style.js";
import { removeLinks } from "./take-off.js";

/** Excel's own limit, and its look for a link. */
const LONGEST_URL = 2079;
const LINK_STYLE = { color: "#0563C1", underline: true };

export const LINK = defineOperation<LinkOperation>({
  op: "link",
  description: "Makes a cell a link. Without a text it keeps its own.",
  parameters: {
    range: RANGE,
    url: wordsParameter('An http, https or mailto address, or "#Sheet!A1"', LONGEST_URL),
    text: optional(wordsParameter("The text")),
  },
  async apply(context, { range, url, text }) {
    const place = url.startsWith("#") ? await context.range(url.slice(1)) : undefined;
    const [address, location] = place ? [undefined, placeName(place.sheet, place.rect)] : [safeAddress(url)];
    const { editor, rect: given } = await openRange(context, range);
    const rect = oneCell(editor, given);
    if (text || !editor.xml.cell(rect.top, rect.left)?.inner)
      editor.setText(firstCellOf(rect), text ?? location ?? url);
    removeLinks(editor, rect);
    const id =
      address && link(editor.parts, editor.sheet.part, "hyperlink", { Target: address, TargetMode: "External" });
    addToList(editor, "hyperlinks", "hyperlink", { ref: formatRange(rect), "r:id": id, location });
    restyle(editor, rect, LINK_STYLE);
    await editor.finish();
  },
});

/** Other schemes run programs or open files. */
function safeAddress(url: string): string {
  if (!/^(?:https?:\/\/|mailto:)\S/i.test(url) || !URL.canParse(url)) {
    throw refusal(`url must start with https://, http://, mailto: or #, and be well formed, unlike ${showValue(url)}.`);
  }
  // Excel calls a file damaged for an address that is no URI.
  const address = new URL(url).href.replace(/[ "<>\\^`{|}]|%(?![\dA-F]{2})/gi, encodeURIComponent);
  if (address.length > LONGEST_URL) throw refusal(`url has over ${LONGEST_URL} characters once it is encoded.`);
  return address;
}
