import { ErrorValue, type Scalar } from "../../calculate/values/scalars.js";
import { formatAddress, formatRange, type Position, parseAddress, type Rect } from "../../model/address.js";
import { addToList } from "../../model/lists-by-key.js";
import { attributeOf, changed, escapeText, replaceElements, type Slice, slicesOf } from "./xml-slices.js";

/** A change to a cell of a sheet's part. Without a `value`, it only takes away the marks of what the cell held before. */
export interface CellPatch extends Position {
  /** Null for none. */
  readonly value?: Scalar;
  /** It is the result from before the edit. */
  readonly isRestored?: boolean;
  /** The cells that its formula now fills. */
  readonly spill?: Rect | undefined;
}

/** @param dynamicMark The `cm` that marks an array formula as one that spills. */
export function patchCells(xml: string, patches: Iterable<CellPatch>, dynamicMark: string | undefined): string {
  const byRow = new Map<number, CellPatch[]>();
  for (const patch of patches) addToList(byRow, patch.row, patch);
  const patchRow = (row: Slice, number: number): string => {
    const own = new Map(byRow.get(number)?.map((patch) => [patch.column, patch]));
    const columnOf = (cell: Slice): number | undefined => parseAddress(attributeOf(cell, "r") ?? "")?.column;
    const cells = patchChildren(row, "c", own.keys(), columnOf, (cell, column) =>
      patchCell(cell, formatAddress(number, column), own.get(column), dynamicMark),
    );
    return changed(row, { r: String(number), spans: undefined }, cells);
  };
  const rowOf = (row: Slice): number | undefined => Number(attributeOf(row, "r")) || undefined;
  return replaceElements(xml, "sheetData", (data) =>
    changed(data, {}, patchChildren(data, "row", byRow.keys(), rowOf, patchRow)),
  );
}

/** Patches the rows or cells with some numbers, and adds those that are missing. One without a number gets it. */
function patchChildren(
  { inner, prefix }: Slice,
  name: string,
  numbers: Iterable<number>,
  numberOf: (child: Slice) => number | undefined,
  patch: (child: Slice, number: number) => string,
): string {
  const wanted = new Set(numbers);
  const written: [number, string][] = [];
  let last = 0;
  for (const child of slicesOf(inner)) {
    const own = child.name === name ? numberOf(child) : Number.POSITIVE_INFINITY;
    last = own ?? last + 1;
    written.push([last, wanted.delete(last) || own === undefined ? patch(child, last) : child.xml]);
  }
  const [empty] = slicesOf(`<${prefix}${name}/>`);
  for (const number of wanted) written.push([number, patch(empty, number)]);
  return written
    .sort(([a], [b]) => a - b)
    .map(([, xml]) => xml)
    .join("");
}

function patchCell(cell: Slice, r: string, patch: CellPatch | undefined, dynamicMark: string | undefined): string {
  if (!patch) return changed(cell, { r });
  if (patch.value === undefined) return changed(cell, { r, cm: undefined, vm: undefined });
  const { spill } = patch;
  const children = slicesOf(cell.inner);
  const formula = children.find(({ name }) => name === "f");
  const [t, text] = stored(patch.value);
  const inner = [
    formula && spill ? changed(formula, { t: "array", ref: formatRange(spill), si: undefined }) : formula?.xml,
    text !== undefined ? `<${cell.prefix}v>${text}</${cell.prefix}v>` : "",
    children.find(({ name }) => name === "extLst")?.xml,
  ];
  const cm = attributeOf(cell, "cm") ?? (spill && dynamicMark);
  return changed(cell, { r, t, cm: formula && cm, vm: undefined }, inner.join(""));
}

function stored(value: Scalar): [type?: string | undefined, text?: string] {
  if (value === null) return [];
  if (typeof value === "number") return [undefined, String(value)];
  if (typeof value === "boolean") return ["b", value ? "1" : "0"];
  if (typeof value === "string") return ["str", escapeText(value)];
  // As Excel stores the newer errors, such as #SPILL!, in the cell itself.
  return ["e", ErrorValue.CLASSIC.includes(value) ? value.code : "#VALUE!"];
}
