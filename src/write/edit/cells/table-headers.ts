import { showValue } from "../../../model/show-value.js";
import { LONGEST_HEADER } from "../../excel-rules.js";
import { refusal } from "../../operation-error.js";
import { editTags } from "../../package/tag.js";
import type { StoredTable } from "../../package/workbook-xml.js";
import { escapeName, escapeOffice } from "../../xml.js";
import type { EditContext } from "../context.js";
import { rewriteFormulas } from "../structure/every-formula.js";
import { withTable } from "../structure/references.js";

/** A table's part must name its columns as its header cells do, and formulas use those names. */
export async function renameColumns(
  context: EditContext,
  table: StoredTable,
  headers: ReadonlyMap<number, string>,
): Promise<void> {
  const names = table.columns.map((name, at) => headers.get(at) ?? name);
  for (const header of headers.values()) {
    if (names.filter((name) => name.toLowerCase() === header.toLowerCase()).length > 1) {
      throw refusal(`The table ${table.name} cannot have two columns named ${showValue(header)}.`);
    }
    if (header.length > LONGEST_HEADER) throw refusal(`A table's header holds ${LONGEST_HEADER} characters.`);
  }
  const parts = await context.parts("outline");
  let at = 0;
  parts.update(table.part, (xml) =>
    editTags(xml, "tableColumn", (column) => column.set("name", escapeName(names[at++]))),
  );
  const columns = new Map(
    Array.from(headers, ([index, header]) => [table.columns[index]?.toLowerCase(), escapeOffice(header)]),
  );
  const change = (formula: string): string => withTable(formula, { table: table.name, columns });
  await rewriteFormulas(parts, { subject: table.name, change }, context.pacer);
}
