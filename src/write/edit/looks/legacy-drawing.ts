import type { PackageParts } from "../../package/package-parts.js";
import { editTags } from "../../package/tag.js";
import { element } from "../../xml.js";
import type { SheetEditor } from "../cells/sheet-editor.js";
import { extended, greatest } from "./markup.js";
import { attach, insert, partAt } from "./sheet-frame.js";

/** Notes and checkboxes are shapes in a sheet's VML, in which Excel leaves `<br>` unclosed. */
export const SHAPES = /<((?:\w+:)?shape)\s.*?<\/\1>/gs;
const SHAPE_IDS = /_x0000_s(\d+)/g;
/** Each drawing of a workbook takes its shapes' ids from blocks of its own. */
const IDS_IN_BLOCK = 1024;
const BLOCKS = /idmap[^>]*data="(?:[^"]*,)?(\d+)"/g;
const SHAPE_REFERENCES = /(["']_x0000_s|<(?:control|oleObject)\s[^>]*?\bshapeId=["'])(\d+)/g;
/** Since Excel 2010, a control has a twin with the same id in the sheet's other drawing. */
const TWIN_IDS = /cNvPr\s[^>]*?\bid=["'](\d+)/g;
const NAMESPACES = {
  "xmlns:v": "urn:schemas-microsoft-com:vml",
  "xmlns:o": "urn:schemas-microsoft-com:office:office",
  "xmlns:x": "urn:schemas-microsoft-com:office:excel",
};
export const ShapeType = { Control: 201, TextBox: 202 } as const;

/** The text of one of a shape's settings, such as "Row". */
export function settingOf(shape: string, name: string): string | undefined {
  return new RegExp(`<\\w+:${name}>([^<]*)`).exec(shape)?.[1].trim();
}

export function addShape(editor: SheetEditor, type: number, looks: Record<string, string>, content: string): void {
  const { parts } = editor;
  const freeBlock = lastBlock(everyDrawing(parts)) + 1;
  const part = partAt(editor, "legacyDrawing") ?? addDrawing(editor, freeBlock);
  parts.update(part, (old) => {
    const last = greatest(old, SHAPE_IDS) || greatest(old, BLOCKS) * IDS_IN_BLOCK;
    const hasRoom = last > 0 && (last + 1) % IDS_IN_BLOCK !== 0;
    const id = `_x0000_s${(hasRoom ? last : freeBlock * IDS_IN_BLOCK) + 1}`;
    const vml = hasRoom ? old : old.replace(/idmap[^>]*data="[^"]*/, `$&,${freeBlock}`);
    const typeId = `_x0000_t${type}`;
    const outline = { id: typeId, coordsize: "21600,21600", "o:spt": type, path: "m,l,21600r21600,l21600,xe" };
    const definition = old.includes(`id="${typeId}"`)
      ? ""
      : element("v:shapetype", outline, '<v:stroke joinstyle="miter"/>');
    const shape = element("v:shape", { id, type: `#${typeId}`, ...looks, "o:insetmode": "auto" }, content);
    return extended(vml, "xml", NAMESPACES, definition + shape);
  });
}

function everyDrawing(parts: PackageParts): string {
  return parts.names.flatMap((name) => (/\.vml$/i.test(name) ? parts.text(name) : [])).join("");
}

function lastBlock(vml: string): number {
  return greatest(vml, BLOCKS, Math.floor(greatest(vml, SHAPE_IDS) / IDS_IN_BLOCK));
}

/** Moves the shapes of a copied sheet to free blocks, in its VML and in the parts that name them. */
export function renumberShapes(parts: PackageParts, copies: readonly string[]): void {
  if (!copies.some((part) => /\.vml$/i.test(part))) return;
  let last = lastBlock(everyDrawing(parts));
  const blocks = new Map<number, number>();
  const newBlock = (old: number): number => {
    if (!blocks.has(old)) blocks.set(old, ++last);
    return blocks.get(old) as number;
  };
  const newId = (old: string): string =>
    String(newBlock(Math.floor(Number(old) / IDS_IN_BLOCK)) * IDS_IN_BLOCK + (Number(old) % IDS_IN_BLOCK));
  for (const part of copies) {
    parts.update(part, (xml) =>
      editTags(xml, "idmap", (map) => map.update("data", (list) => list.split(",").map(Number).map(newBlock).join()))
        .replace(SHAPE_REFERENCES, (_, before: string, id: string) => before + newId(id))
        .replace(TWIN_IDS, (twin, id: string) =>
          xml.includes(`spid="_x0000_s${id}"`) ? twin.replace(/\d+$/, newId) : twin,
        ),
    );
  }
}

function addDrawing(editor: SheetEditor, block: number): string {
  const layout = `<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="${block}"/></o:shapelayout>`;
  const { part, id } = attach(editor.parts, editor.sheet.part, "vmlDrawing", element("xml", NAMESPACES, layout));
  insert(editor, "legacyDrawing", element("legacyDrawing", { "r:id": id }));
  return part;
}
