import { contains, formatRange, GRID_COLUMNS, GRID_ROWS, type Rect } from "../../../model/address.js";
import { optional } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { linkedParts, unlinkEmptyComments } from "../../package/part-links.js";
import { editTags, findTags, type Tag } from "../../package/tag.js";
import { rangeIn } from "../../package/workbook-xml.js";
import { element, escapeText, MAIN } from "../../xml.js";
import { type SheetEditor, textXml } from "../cells/sheet-editor.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import { addShape, SHAPES, ShapeType, settingOf } from "./legacy-drawing.js";
import { lineCount } from "./line-count.js";
import type { CommentOperation } from "./look-operation.js";
import { oneCell, wordsParameter } from "./look-parameters.js";
import { extended } from "./markup.js";
import { attach, openRange, partAt } from "./sheet-frame.js";

/** Excel's own limit. */
const LONGEST_AUTHOR = 52;
/** A note's box is three usual columns wide, and as high as its text needs. */
const NOTE_COLUMNS = 3;
const CHARACTERS_IN_LINE = 30;
const MOST_NOTE_ROWS = 30;
const NO_COMMENTS = element("comments", { xmlns: MAIN }, "<authors/><commentList/>");

export const COMMENT = defineOperation<CommentOperation>({
  op: "comment",
  description: "Puts a note on a cell, in place of the one that it has.",
  parameters: {
    range: RANGE,
    text: wordsParameter("The text"),
    author: optional(wordsParameter("Who says it", LONGEST_AUTHOR)),
  },
  async apply(context, { range, text, author = "" }) {
    const { editor, rect: given } = await openRange(context, range);
    const { parts, sheet } = editor;
    const rect = oneCell(editor, given);
    const threads = linkedParts(parts, sheet.part, "threadedComment").map((part) => parts.text(part));
    if (findTags(threads.join(""), "threadedComment").some((entry) => isIn(entry, rect))) {
      throw refusal(`${range} has a thread of comments. Remove it first, or put the note on another cell.`);
    }
    removeComments(editor, rect);
    const notes =
      linkedParts(parts, sheet.part, "comments")[0] ?? attach(parts, sheet.part, "comments", NO_COMMENTS).part;
    parts.update(notes, (xml) => withNote(xml, rect, text, author));
    addNoteShape(editor, rect, text);
  },
});

export function removeComments(editor: SheetEditor, rect: Rect): void {
  const { parts, sheet } = editor;
  for (const part of ["comments", "threadedComment"].flatMap((type) => linkedParts(parts, sheet.part, type))) {
    parts.update(part, (xml) => editTags(xml, "comment|threadedComment", (comment) => !isIn(comment, rect)));
  }
  unlinkEmptyComments(parts, sheet.part);
  const isNoteIn = (shape: string): boolean =>
    /ObjectType=["']Note/.test(shape) &&
    contains(rect, Number(settingOf(shape, "Row")) + 1, Number(settingOf(shape, "Column")) + 1);
  parts.update(partAt(editor, "legacyDrawing") ?? "", (vml) =>
    vml.replace(SHAPES, (shape) => (isNoteIn(shape) ? "" : shape)),
  );
}

function isIn(comment: Tag, rect: Rect): boolean {
  const cell = rangeIn(comment);
  return cell !== undefined && contains(rect, cell.top, cell.left);
}

function withNote(xml: string, rect: Rect, text: string, author: string): string {
  const authors = findTags(xml, "author").map(({ inner }) => inner);
  const own = escapeText(author);
  const isKnown = authors.includes(own);
  const authorId = isKnown ? authors.indexOf(own) : authors.length;
  const note = element("comment", { ref: formatRange(rect), authorId }, `<text>${textXml(text)}</text>`);
  return extended(extended(xml, "authors", {}, isKnown ? "" : element("author", {}, own)), "commentList", {}, note);
}

function addNoteShape(editor: SheetEditor, { top, left }: Rect, text: string): void {
  const rows = Math.min(lineCount(text, CHARACTERS_IN_LINE) + 2, MOST_NOTE_ROWS);
  const [column, row] = [Math.min(left, GRID_COLUMNS - NOTE_COLUMNS - 1), Math.min(top - 1, GRID_ROWS - rows - 1)];
  const style = `position:absolute;width:144pt;height:${rows * 15}pt;visibility:hidden`;
  const content =
    '<v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/>' +
    '<v:textbox><div style="text-align:left"></div></v:textbox>' +
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>' +
    `<x:Anchor>${column}, 15, ${row}, 2, ${column + NOTE_COLUMNS}, 15, ${row + rows}, 2</x:Anchor>` +
    `<x:AutoFill>False</x:AutoFill><x:Row>${top - 1}</x:Row><x:Column>${left - 1}</x:Column></x:ClientData>`;
  addShape(editor, ShapeType.TextBox, { style, fillcolor: "#ffffe1" }, content);
}
