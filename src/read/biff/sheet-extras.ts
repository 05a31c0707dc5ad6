import type { Rect } from "../../model/address.js";
import { isOneCell } from "../../model/address.js";
import { type Limits, limitExceeded } from "../../model/limits.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";

export function addMerge({ facts }: SheetBuilder, merge: Rect): void {
  if (!isOneCell(merge)) facts.merges.push(merge);
}

/** Excel cuts a link at its "#", and stores the two halves apart. */
export function addLink(builder: SheetBuilder, rect: Rect, address: string, location: string): void {
  const target = location && !address.includes("#") ? `${address}#${location.replace(/^#/, "")}` : address;
  builder.countText(target.length);
  if (target) builder.facts.links.push({ rect, target });
}

/** Bounds what is kept besides the cells, as the limit on XML nodes does for xlsx. */
export function checkExtras({ facts, info }: SheetBuilder, limits: Limits): void {
  const { merges, links, validations, annotations, hiddenColumns, hiddenRows, rowLevels } = facts;
  const count = merges.length + links.length + validations.length + annotations.length;
  const runs = Math.max(hiddenColumns.runCount, hiddenRows.runCount, rowLevels.runCount);
  if (Math.max(count, runs) > limits.maxXmlNodes) throw limitExceeded(limits, "maxXmlNodes", `The sheet ${info.name}`);
}
