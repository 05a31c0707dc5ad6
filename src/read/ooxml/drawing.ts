import { GRID_COLUMNS, GRID_ROWS, type Position } from "../../model/address.js";
import type { Annotation, TextBox } from "../../model/annotations.js";
import type { Warn } from "../../model/warnings.js";
import type { DefinedName } from "../../model/workbook.js";
import { unlessDamaged } from "../damage.js";
import { readTree, without, type XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { type ChartContent, readChart } from "./chart.js";
import { drawingText } from "./drawing-text.js";
import { type Image, readPicture } from "./picture.js";
import { readRelationships } from "./relationships.js";

type Content = Image | ChartContent | Omit<TextBox, "row" | "column">;

/** Looks are most of a drawing. A fallback is for old programs, and says such things as "This shape is a slicer". */
const isUnwanted = without("spPr", "style", "rPr", "pPr", "endParaRPr", "lstStyle", "extLst", "to", "Fallback");

/** The text boxes, charts and pictures that float over a sheet. A damaged chart costs only itself. */
export async function readDrawing(
  zip: ZipArchive,
  part: string,
  names: readonly DefinedName[],
  warn: Warn,
): Promise<Annotation[]> {
  const related = await readRelationships(zip, part);
  const frames = new Map<string, Content | undefined>();

  async function frameContent(frame: XmlElement): Promise<Content | undefined> {
    const data = frame.child("graphic", "graphicData");
    const chart = data?.child("chart");
    const target = related.byId(chart?.attribute("id") ?? data?.child("relIds")?.attribute("dm"))?.target;
    if (!target) return undefined;
    const read = (): Promise<Content | undefined> => (chart ? readChart(zip, target, names) : readDiagram(zip, target));
    if (!frames.has(target)) frames.set(target, await unlessDamaged("Some charts or diagrams", warn, read));
    return frames.get(target);
  }

  const annotations: Annotation[] = [];
  for (const { shape, place } of shapesIn(await readTree(zip, part, isUnwanted), { row: 1, column: 1 })) {
    let content: Content | undefined;
    if (shape.name === "pic") content = readPicture(zip, shape, related);
    else if (shape.name === "sp") content = textBox(drawingText(shape.child("txBody")));
    else content = await frameContent(shape);
    if (content) annotations.push({ ...content, ...place });
  }
  return annotations;
}

/**
 * Shapes at any depth of groups, each with the cell of its anchor. One that has none, as on a chart sheet, is at A1.
 * The twin that Excel draws for each form control is hidden, and so is passed over.
 */
function* shapesIn(parent: XmlElement, outer: Position): Generator<{ shape: XmlElement; place: Position }> {
  const from = parent.child("from");
  const place = from ? { row: line(from, "row", GRID_ROWS), column: line(from, "col", GRID_COLUMNS) } : outer;
  for (const shape of parent.children) {
    if (shape.children[0]?.child("cNvPr")?.flag("hidden")) continue;
    if (shape.name === "sp" || shape.name === "pic" || shape.name === "graphicFrame") yield { shape, place };
    else yield* shapesIn(shape, place);
  }
}

function line(marker: XmlElement, axis: string, last: number): number {
  const fromZero = Number.parseInt(marker.child(axis)?.text ?? "", 10);
  return fromZero > 0 ? Math.min(fromZero + 1, last) : 1;
}

/** SmartArt keeps the words of its boxes in a part of its own. */
async function readDiagram(zip: ZipArchive, part: string): Promise<Content | undefined> {
  return textBox(drawingText((await readTree(zip, part, isUnwanted)).child("ptLst")));
}

function textBox(text: string): Content | undefined {
  return text ? { kind: "textBox", text } : undefined;
}
