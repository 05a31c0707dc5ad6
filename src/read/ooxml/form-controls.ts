import { GRID_COLUMNS, GRID_ROWS, type Position } from "../../model/address.js";
import type { Checkbox } from "../../model/annotations.js";
import { limitExceeded } from "../../model/limits.js";
import { asUtf8 } from "../xml/as-utf8.js";
import { nameId, TagScanner } from "../xml/tag-scanner.js";
import type { ZipArchive } from "../zip/archive.js";

const SHAPE = nameId("shape");
const TEXT_BOX = nameId("textbox");
const LINE_BREAK = nameId("br");
const CLIENT_DATA = nameId("ClientData");
const OBJECT_TYPE = nameId("ObjectType");
const ANCHOR = nameId("Anchor");
const CHECKED = nameId("Checked");
const STYLE = nameId("style");
const TICKABLE = [nameId("Checkbox"), nameId("Radio")];

const USUAL_ROW_PIXELS = 20;
/** A row may be taller than usual, and an offset into it must not lead into the next. */
const ALMOST_A_ROW = 0.9;

interface ControlShape {
  isHidden: boolean;
  isTickable?: boolean;
  isInLabel?: boolean;
  label: string;
  anchor?: string;
  checked?: boolean;
}

/**
 * The checkboxes and option buttons in a VML drawing, the one place where every version of Excel describes them.
 * Excel leaves `<br>` unclosed there, so no tree can be made of it.
 */
export async function readFormControls(zip: ZipArchive, part: string): Promise<Checkbox[]> {
  const { limits } = zip.context;
  const tag = new TagScanner(part, limits);
  const found: Checkbox[] = [];
  let shape: ControlShape | undefined;
  let size = 0;
  for await (const piece of asUtf8(zip.stream(part))) {
    size += piece.length;
    if (size > limits.maxTextLength) throw limitExceeded(limits, "maxTextLength", `The part ${part}`);
    tag.feed(piece);
    while (tag.next()) {
      if (tag.name === LINE_BREAK && !tag.closes) tag.depth--;
      if (tag.name === SHAPE && tag.opens) shape = openShape(tag);
      else if (tag.name === SHAPE && shape?.isTickable && !shape.isHidden) found.push(checkboxOf(shape));
      else if (shape) readInShape(tag, shape);
      if (tag.name === SHAPE && tag.closes) shape = undefined;
    }
  }
  return found;
}

function openShape(tag: TagScanner): ControlShape {
  return { isHidden: /visibility:\s*hidden/.test(tag.attribute(STYLE) ?? ""), label: "" };
}

function readInShape(tag: TagScanner, shape: ControlShape): void {
  if (shape.isInLabel) shape.label += tag.text() + (tag.name === LINE_BREAK ? " " : "");
  if (tag.name === TEXT_BOX) shape.isInLabel = !tag.closes;
  else if (tag.name === CLIENT_DATA && tag.opens) {
    shape.isTickable = TICKABLE.includes(tag.keywordAttribute(OBJECT_TYPE));
  } else if (tag.name === ANCHOR && !tag.opens) shape.anchor = tag.text();
  else if (tag.name === CHECKED && tag.closes) shape.checked = tag.opens || tag.number() === 1;
}

function checkboxOf({ anchor = "", checked = false, label: written }: ControlShape): Checkbox {
  const label = written.replace(/\s+/g, " ").trim();
  return { kind: "checkbox", ...placeOf(anchor), checked, ...(label && { label }) };
}

/** A control is taller than a row, and its corner often lies in the row above, so its middle says where it belongs. */
export function placeOf(anchor: string): Position {
  const numbers = anchor.split(",", 8).map((text) => Math.max(0, Number.parseInt(text, 10) || 0));
  const [left, , top = 0, topPixels = 0, , , bottom = top, bottomPixels = 0] = numbers;
  const height = (row: number, pixels: number): number => row + Math.min(pixels / USUAL_ROW_PIXELS, ALMOST_A_ROW);
  const middle = Math.floor((height(top, topPixels) + height(bottom, bottomPixels)) / 2);
  return { row: Math.min(middle + 1, GRID_ROWS), column: Math.min(left + 1, GRID_COLUMNS) };
}
