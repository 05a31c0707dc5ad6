import type { SheetSpec } from "../../fixtures/xlsx.js";
import { Author } from "./author.js";
import { expenseClaim, invoice, purchaseOrder, timesheet } from "./bills.js";
import { Canvas, rangeOf } from "./canvas.js";
import { dashboard, stackedTables } from "./dashboards.js";
import { applicationForm, document, formWithTables } from "./documents.js";
import { jottedAmounts, priceGrid, shortClaim } from "./jottings.js";
import { checklist, exported, questionsAndAnswers, recordsAcross, textList } from "./lists.js";
import { calendar, gantt, roster } from "./schedules.js";
import { budget, statement } from "./statements.js";
import { toSpec } from "./to-spec.js";

export interface GeneratedSheet {
  kind: string;
  spec: SheetSpec;
  /** A range leaves out titles, notes and empty borders. Header rows are the filled ones, and count from 1. */
  tables: { range: string; headerRows: number[] }[];
}

const KINDS: [kind: string, draw: (author: Author) => Canvas, weight: number][] = [
  ["invoice", invoice, 2],
  ["purchase-order", purchaseOrder, 1],
  ["timesheet", timesheet, 2],
  ["expense-claim", expenseClaim, 2],
  ["roster", roster, 2],
  ["gantt", gantt, 2],
  ["calendar", calendar, 1],
  ["budget", budget, 2],
  ["statement", statement, 3],
  ["checklist", checklist, 2],
  ["text-list", textList, 2],
  ["questions", questionsAndAnswers, 1],
  ["records-across", recordsAcross, 1],
  ["form", applicationForm, 3],
  ["form-with-tables", formWithTables, 2],
  ["document", document, 2],
  ["dashboard", dashboard, 3],
  ["stacked", stackedTables, 2],
  ["export", exported, 2],
  ["jotted-amounts", jottedAmounts, 2],
  ["price-grid", priceGrid, 1],
  ["short-claim", shortClaim, 2],
];
const LOTS = KINDS.flatMap(([kind, draw, weight]) => Array.from({ length: weight }, () => ({ kind, draw })));

/** An untidy business sheet with its tables labelled. The same seed gives the same sheet. */
export function generateSheet(seed: number): GeneratedSheet {
  const author = new Author(seed);
  const { kind, draw } = author.pick(LOTS);
  const canvas = new Canvas().place(draw(author), author.pick([0, 0, 0, 1, 1, 3]), author.pick([0, 0, 0, 1, 1, 2]));
  if (author.csv) canvas.unmerge();
  const tables = canvas.tables.map(({ boxes, header }) => ({
    range: rangeOf(boxes),
    headerRows: [...new Set(header.map((box) => box.row + 1))].sort((a, b) => a - b),
  }));
  return { kind, spec: toSpec(author, canvas), tables };
}
