import { GRID_COLUMNS, GRID_ROWS, isOneCell, type Rect } from "../../../model/address.js";
import { element, escapeOffice, escapeText } from "../../xml.js";
import type { SheetEditor } from "../cells/sheet-editor.js";
import { DRAWING_NAMESPACE, extended } from "./markup.js";
import { attach, insert, partAt } from "./sheet-frame.js";

const EMUS_IN_PIXEL = 9525;
const NAMESPACES = { "xmlns:xdr": `${DRAWING_NAMESPACE}/spreadsheetDrawing`, "xmlns:a": `${DRAWING_NAMESPACE}/main` };

/** In pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Drawn {
  /** Starts its name, as in "Picture 3". */
  readonly kind: string;
  readonly description?: string | undefined;
  /** The cells that it covers. From one cell, it has its `size`. */
  readonly rect: Rect;
  readonly size: Size;
  /**
   * @param properties Its `<cNvPr>`.
   * @param drawing The part, to which it may add relationships.
   */
  content(properties: string, drawing: string): string;
}

/** Lays an object over all others of a sheet, whose XML stays as it is. */
export function draw(editor: SheetEditor, { kind, description, rect, size, content }: Drawn): void {
  const drawing = partAt(editor, "drawing") ?? addDrawing(editor);
  const old = editor.parts.text(drawing);
  const taken = new Set(Array.from(old.matchAll(/\sid=["'](\d+)/g), ([, id]) => Number(id)));
  let id = 2;
  while (taken.has(id)) id++;
  const properties = element("xdr:cNvPr", {
    id,
    name: `${kind} ${id - 1}`,
    descr: description && escapeOffice(description),
  });
  const [anchor, end] = isOneCell(rect)
    ? ["xdr:oneCellAnchor", extent("xdr:ext", size)]
    : [
        "xdr:twoCellAnchor",
        corner("xdr:to", Math.min(rect.bottom, GRID_ROWS - 1), Math.min(rect.right, GRID_COLUMNS - 1)),
      ];
  const inside = `${corner("xdr:from", rect.top - 1, rect.left - 1)}${end}${content(properties, drawing)}<xdr:clientData/>`;
  editor.parts.set(drawing, extended(old, "wsDr", NAMESPACES, element(anchor, {}, inside)));
}

function addDrawing(editor: SheetEditor): string {
  const { part, id } = attach(editor.parts, editor.sheet.part, "drawing", element("xdr:wsDr", NAMESPACES));
  insert(editor, "drawing", element("drawing", { "r:id": id }));
  return part;
}

function corner(name: string, row: number, column: number): string {
  const place = `<xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff>`;
  return element(name, {}, place);
}

function extent(name: string, { width, height }: Size): string {
  return element(name, { cx: Math.round(width * EMUS_IN_PIXEL), cy: Math.round(height * EMUS_IN_PIXEL) });
}

export function transform(name: string, size: Size): string {
  return element(name, {}, `<a:off x="0" y="0"/>${extent("a:ext", size)}`);
}

export function rectangle(size: Size, looks = ""): string {
  return `<xdr:spPr>${transform("a:xfrm", size)}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>${looks}</xdr:spPr>`;
}

export function solid(hex: string): string {
  return `<a:solidFill><a:srgbClr val="${hex}"/></a:solidFill>`;
}

export function paragraphs(text: string, points: number): string {
  const run = (line: string): string =>
    `<a:r><a:rPr sz="${points * 100}" b="0"><a:latin typeface="+mn-lt"/></a:rPr><a:t>${escapeText(line)}</a:t></a:r>`;
  return text
    .split(/\r\n?|\n/)
    .map((line) => `<a:p>${run(line)}</a:p>`)
    .join("");
}
