import type { Claim, LayoutOverrides } from "../layout/blocks.js";
import { intersection } from "../model/address.js";
import type { SheetData } from "../model/sheet-data.js";
import type { MarkedBlock } from "../options/check-layout.js";

/**
 * What is marked goes before what the options `range` and `headerRowCount` say of all tables.
 * @param sheet With only the cells that are read.
 */
export function withClaims(
  overrides: LayoutOverrides,
  sheet: SheetData,
  blocks: readonly MarkedBlock[],
): LayoutOverrides {
  const bounds = blocks.length > 0 && sheet.cells.bounds();
  const claims = blocks
    .filter(({ rect }) => bounds && intersection(rect, bounds))
    .map(
      (block): Claim => ({
        kind: block.kind,
        rect: block.rect,
        headerRowCount: filledHeaderRowCount(sheet, block) ?? overrides.headerRowCount,
        name: block.name,
        title: block.title,
      }),
    );
  return claims.length > 0 ? { ...overrides, isOneTable: false, claims } : overrides;
}

/** Undefined where the header is left to be detected. */
export function filledHeaderRowCount({ cells }: SheetData, { rect, headerRows }: MarkedBlock): number | undefined {
  if (!headerRows?.length) return headerRows?.length;
  const filled = new Set<number>();
  cells.forEach({ ...rect, bottom: headerRows[headerRows.length - 1] }, (_, row) => filled.add(row));
  return filled.size;
}
