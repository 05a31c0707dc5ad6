import { GRID_COLUMNS, GRID_ROWS, type Position } from "../../model/address.js";
import type { Annotation, TextBox } from "../../model/annotations.js";
import type { Warn } from "../../model/warnings.js";
import type { ChartSources } from "../chart-source.js";
import { unlessDamaged } from "../damage.js";
import { Diagram } from "../diagram.js";
import { type Pruning, readTree, without, type XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { type ChartContent, readChart } from "./chart.js";
import { drawingText } from "./drawing-text.js";
import { type Image, readPicture } from "./picture.js";
import { readRelationships } from "./relationships.js";
import { addToDiagram, type PlacedShape } from "./shape-outline.js";

type Content = Image | ChartContent | Omit<TextBox, "row" | "column">;

/** Looks are most of a drawing. A fallback is for old programs, and says such things as "This shape is a slicer". */
const WITHOUT_LOOKS = without("style", "rPr", "pPr", "endParaRPr", "lstStyle", "extLst", "Fallback");
/** Of a shape's properties, these say where it is and whether it is an arrow. */
const KEPT_CHILDREN = new Map([
  ["spPr", ["xfrm", "prstGeom", "ln"]],
  ["prstGeom", []],
  ["ln", ["headEnd", "tailEnd"]],
]);
const ONLY_CONTENT: Pruning = {
  where: (name, parent) =>
    (name === "spPr" && parent.name === "pic") || KEPT_CHILDREN.get(parent.name)?.includes(name) === false,
  ...WITHOUT_LOOKS,
};
const SHAPES = ["sp", "cxnSp", "pic", "graphicFrame"];

/** The text boxes, charts and pictures that float over a sheet. A damaged chart costs only itself. */
export async function readDrawing(
  zip: ZipArchive,
  part: string,
  sources: ChartSources,
  warn: Warn,
): Promise<Annotation[]> {
  const related = await readRelationships(zip, part);
  const frames = new Map<string, Content | undefined>();

  async function frameContent(frame: XmlElement): Promise<Content | undefined> {
    const data = frame.child("graphic", "graphicData");
    const chart = data?.child("chart");
    const target = related.byId(chart?.attribute("id") ?? data?.child("relIds")?.attribute("dm"))?.target;
    if (!target) return undefined;
    const read = (): Promise<Content | undefined> =>
      chart ? readChart(zip, target, sources) : readDiagram(zip, target);
    if (!frames.has(target)) frames.set(target, await unlessDamaged("Some charts or diagrams", warn, read));
    return frames.get(target);
  }

  const annotations: Annotation[] = [];
  const outlined = new Map<PlacedShape, TextBox | undefined>();
  for (const placed of shapesIn(await readTree(zip, part, ONLY_CONTENT), undefined, [])) {
    const { shape, anchor } = placed;
    let content: Content | undefined;
    if (shape.name === "pic") content = readPicture(zip, shape, related);
    else if (shape.name === "graphicFrame") content = await frameContent(shape);
    else content = textBox(drawingText(shape.child("txBody")));
    const annotation = content && { ...content, ...placeOf(anchor) };
    if (annotation) annotations.push(annotation);
    if (shape.name === "sp" || shape.name === "cxnSp")
      outlined.set(placed, annotation?.kind === "textBox" ? annotation : undefined);
  }
  const diagram = new Diagram();
  addToDiagram(diagram, outlined);
  return diagram.withArrows(annotations);
}

/** Shapes at any depth of groups. The twin that Excel draws for each form control is hidden, and so is passed over. */
function* shapesIn(parent: XmlElement, outer: XmlElement | undefined, groups: XmlElement[]): Generator<PlacedShape> {
  const anchor = parent.child("from") ? parent : outer;
  for (const shape of parent.children) {
    if (shape.children[0]?.child("cNvPr")?.flag("hidden")) continue;
    if (SHAPES.includes(shape.name)) yield { shape, anchor, groups };
    else yield* shapesIn(shape, anchor, shape.name === "grpSp" ? [shape, ...groups] : groups);
  }
}

/** A shape without an anchor, as on a chart sheet, is at A1. */
function placeOf(anchor: XmlElement | undefined): Position {
  const from = anchor?.child("from");
  return from ? { row: line(from, "row", GRID_ROWS), column: line(from, "col", GRID_COLUMNS) } : { row: 1, column: 1 };
}

function line(marker: XmlElement, axis: string, last: number): number {
  const fromZero = Number.parseInt(marker.child(axis)?.text ?? "", 10);
  return fromZero > 0 ? Math.min(fromZero + 1, last) : 1;
}

/** SmartArt keeps the words of its boxes in a part of its own. */
async function readDiagram(zip: ZipArchive, part: string): Promise<Content | undefined> {
  return textBox(drawingText((await readTree(zip, part, ONLY_CONTENT)).child("ptLst")));
}

function textBox(text: string): Content | undefined {
  return text ? { kind: "textBox", text } : undefined;
}
