import { formatRange, type Rect } from "../../model/address.js";
import type { ValidationList } from "../../model/sheet-facts.js";
import type { XmlElement } from "../xml/tree.js";
import { excelFormula } from "./formula.js";

type ListRule = Omit<ValidationList, "range">;

/** The drop-down lists among a workbook's validations, by the name that cells know them by. */
export function readListRules(spreadsheet: XmlElement): Map<string, ListRule> {
  const rules = new Map<string, ListRule>();
  for (const validation of spreadsheet.all("content-validations", "content-validation")) {
    const list = /cell-content-is-in-list\((.*)\)$/s.exec(validation.attribute("condition") ?? "")?.[1];
    if (!list) continue;
    const items = /^["\d-]/.test(list) ? list.match(/"(?:[^"]|"")*"|[^;"]+/g) : undefined;
    const values = items?.map((item) => item.replace(/^"|"$/g, "").replaceAll('""', '"'));
    rules.set(validation.attribute("name") ?? "", values ? { values } : { source: excelFormula(list) });
  }
  return rules;
}

/** Each cell names its validation. This joins the cells of each list into rectangles, down their columns. */
export class Validations {
  private readonly areas: { readonly rule: ListRule; rect: Rect }[] = [];
  private readonly lastByColumn = new Map<number, Validations["areas"][number]>();

  constructor(private readonly rules: ReadonlyMap<string, ListRule>) {}

  add(name: string, rect: Rect): void {
    const rule = this.rules.get(name);
    if (!rule) return;
    const above = this.lastByColumn.get(rect.left);
    if (above?.rule === rule && above.rect.right === rect.right && above.rect.bottom === rect.top - 1) {
      above.rect = { ...above.rect, bottom: rect.bottom };
    } else {
      const area = { rule, rect };
      this.areas.push(area);
      this.lastByColumn.set(rect.left, area);
    }
  }

  lists(): ValidationList[] {
    return this.areas.map(({ rule, rect }) => ({ range: formatRange(rect), ...rule }));
  }
}
