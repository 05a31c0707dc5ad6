import { parseRange } from "../../model/address.js";
import type { TableDefinition } from "../../model/sheet-facts.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import type { XmlElement } from "../xml/tree.js";

export function readTable(table: XmlElement): TableDefinition | undefined {
  const rect = parseRange(table.attribute("ref") ?? "");
  if (!rect) return undefined;
  return {
    name: table.attribute("displayName") ?? table.attribute("name") ?? "",
    rect,
    headerRowCount: table.number("headerRowCount") ?? 1,
    totalsRowCount: table.number("totalsRowCount") ?? 0,
    columns: table.all("tableColumns", "tableColumn").map((column) => unescapeOffice(column.attribute("name") ?? "")),
  };
}
