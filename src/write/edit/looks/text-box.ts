import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import { draw, paragraphs, rectangle, solid } from "./drawing.js";
import { lineCount } from "./line-count.js";
import type { TextBoxOperation } from "./look-operation.js";
import { wordsParameter } from "./look-parameters.js";
import { openRange } from "./sheet-frame.js";

/** A box from one cell is four usual columns wide, and as high as its text needs. */
const WIDTH = 256;
const CHARACTERS_IN_LINE = 34;
const LINE_HEIGHT = 19;
const POINTS = 11;

export const TEXT_BOX = defineOperation<TextBoxOperation>({
  op: "textBox",
  description: "Lays a text box over a range, or one that fits its text from one cell.",
  parameters: { range: RANGE, text: wordsParameter("The text") },
  async apply(context, { range, text }) {
    const { editor, rect } = await openRange(context, range);
    const size = { width: WIDTH, height: (lineCount(text, CHARACTERS_IN_LINE) + 1) * LINE_HEIGHT };
    const content = (properties: string): string =>
      `<xdr:sp macro="" textlink=""><xdr:nvSpPr>${properties}<xdr:cNvSpPr txBox="1"/></xdr:nvSpPr>` +
      rectangle(size, `${solid("FFFFFF")}<a:ln>${solid("BFBFBF")}</a:ln>`) +
      `<xdr:txBody><a:bodyPr wrap="square" anchor="t"/>${paragraphs(text, POINTS)}</xdr:txBody></xdr:sp>`;
    draw(editor, { kind: "TextBox", rect, size, content });
  },
});
