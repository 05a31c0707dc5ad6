import type { Fields } from "../fields.js";
import { known, type TokenLookups } from "./tokens.js";

const ONE_COLUMN = 1;
const INVALID = 0x1000;
/** By their bits in PtgRowType. */
const ROW_KINDS = ["[#All]", "[#Headers]", "[#Data]", "[#Totals]", "[#This Row]"];

/** `Sales[Price]` or `Sales[[#This Row],[Price]:[Tax]]`, from the fields of a PtgList. */
export function tableReference(fields: Fields, lookups: TokenLookups): string {
  const flags = fields.skip(2).u16();
  const [id, first, last] = [fields.u32(), fields.u16(), fields.u16()];
  if (flags & INVALID) return "#REF!";
  const table = known(lookups.table?.(id));
  const column = (index: number): string => `[${known(table.columns[index]).replace(/[[\]#']/g, "'$&")}]`;
  const parts = ROW_KINDS.filter((_, bit) => (flags >> 2) & (1 << bit));
  const columns = flags & 3;
  if (columns) parts.push(columns === ONE_COLUMN ? column(first) : `${column(first)}:${column(last)}`);
  return table.name + (parts.length === 1 && columns <= ONE_COLUMN ? parts[0] : `[${parts.join(",")}]`);
}
