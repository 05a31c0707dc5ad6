import { times } from "../../bench/make/dice.js";
import type { RichCell } from "../../fixtures/xlsx.js";
import type { Look } from "../../fixtures/xlsx-styles.js";
import type { Author } from "./author.js";
import { addressOf, type Box, Canvas } from "./canvas.js";
import type { Column } from "./columns.js";

export interface TablePlan {
  records?: number;
  headerless?: boolean;
  /** The odds of section rows, and of a total row. */
  sections?: number;
  total?: number;
  /** Ends as a bill does: the amounts alone are added up, and tax follows. */
  taxed?: boolean;
}

/** Printed tables number their columns, so that a note can name one. */
function drawColumnNumbers(author: Author, canvas: Canvas, columns: Column[], row: number): number {
  const look = author.pick([author.headerLook, author.bodyLook]);
  const inBrackets = author.chance(0.3);
  for (const at of columns.keys()) canvas.put(row, at, { ...look, value: inBrackets ? `(${at + 1})` : at + 1 });
  return 1;
}

/** Draws the headings, and returns how many rows they take. */
export function drawHeader(author: Author, canvas: Canvas, columns: Column[]): number {
  const depth = Math.max(...columns.map(({ path }) => path.length));
  const shortPaths = author.pick(["merged", "merged", "top", "bottom"]);
  const look = author.headerLook;
  for (const [at, { path }] of columns.entries()) {
    const spare = depth - path.length;
    const top = shortPaths === "bottom" ? spare : 0;
    for (const [level, heading] of path.entries()) {
      if (columns[at - 1]?.path[level] === heading) continue;
      const width = columns.filter((other) => other.path[level] === heading).length;
      const height = shortPaths === "merged" && level === path.length - 1 ? spare + 1 : 1;
      canvas.put(top + level, at, { ...look, ...heading }, width, height);
    }
    if (shortPaths === "merged") continue;
    for (let row = 0; row < spare; row++) canvas.put(top > 0 ? row : path.length + row, at, look);
  }
  if (columns.length > 3 && author.chance(0.06)) return depth + drawColumnNumbers(author, canvas, columns, depth);
  if (!columns.some(({ adds }) => adds) || !author.chance(0.1)) return depth;
  const [currency, unitLook] = [author.say("currency"), author.pick([look, author.bodyLook])];
  for (const [at, { field = "" }] of columns.entries()) {
    const units: Record<string, string> = { amount: currency, price: currency, hours: "h", share: "%" };
    canvas.put(depth, at, { ...unitLook, value: units[field] });
  }
  return depth + 1;
}

const figureOf = ({ cell }: Box): number => (typeof cell.value === "number" ? cell.value : 0);

function calculate(box: Box, value: number, formula: () => string): Box {
  box.cell = { ...box.cell, value: Math.round(value * 100) / 100 };
  box.formula = formula;
  return box;
}

/** Makes a box the sum of others: of their range where they follow one another, or else of each by name. */
export function addUp(box: Box, parts: Box[]): Box {
  const [first, last] = [parts[0], parts[parts.length - 1]];
  const isRun = last.row - first.row < parts.length || parts.every((part) => !part.formula);
  const sum = parts.reduce((all, part) => all + figureOf(part), 0);
  box.cell.format = parts.find((part) => part.cell.format)?.cell.format;
  return calculate(box, sum, () =>
    isRun ? `SUM(${addressOf(first)}:${addressOf(last)})` : parts.map(addressOf).join("+"),
  );
}

/** Labels the table, and gives it spans, spacer columns and remarks in its margin. */
export function finishTable(author: Author, canvas: Canvas, columns: Column[], headerHeight: number): Canvas {
  const stretches = author.chance(0.2);
  const spans = columns.map(({ span }) => (author.narrow ? span : stretches && span > 5 ? 3 : 1));
  const spacerOdds = columns.length < 14 && author.chance(0.12) ? author.pick([0.3, 1]) : 0;
  const spacers = columns.map(() => Number(author.chance(spacerOdds)));
  canvas.markTable(headerHeight).spread(spans, spacers);
  if (!author.merges) canvas.unmerge();
  if (!author.chance(0.15)) return canvas;
  const margin = canvas.width + author.pick([0, 0, 1, 2]);
  const rows = author.shuffled(times(canvas.height - headerHeight, (at) => headerHeight + at));
  for (const row of rows.slice(0, Math.min(author.between(1, 3), rows.length / 3))) {
    canvas.put(row, margin, { value: author.say("asides"), italic: author.maybe(0.3, true) });
  }
  return canvas;
}

/** Writes a table's rows from the top down. */
class Body {
  private records = 0;
  private group: Box | undefined;
  private readonly look: Look;
  private readonly totalLook: Look;
  private readonly nameLook: Look;
  private readonly stripe: string | undefined;
  private readonly pendingOdds: number;
  private readonly gapOdds: number;

  constructor(
    private readonly author: Author,
    private readonly canvas: Canvas,
    private readonly columns: Column[],
    public row: number,
  ) {
    this.look = { ...author.bodyLook, ...author.emphasis(0.03, 0.1) };
    this.totalLook = { border: this.look.border ?? author.maybe(0.4, "t"), ...author.emphasis(0.7, 0.3) };
    this.nameLook = author.chance(0.15) ? author.headerLook : {};
    this.stripe = author.maybe(0.1, "F2F2F2");
    this.pendingOdds = author.pick([0, 0, 0, 0.04, 0.15]);
    this.gapOdds = author.pick([0, 0, 0, 0, 0, 0.08, 0.2]);
  }

  private line(cellAt: (column: Column, at: number) => RichCell): Box[] {
    const row = this.row++;
    return this.columns.map((column, at) => this.canvas.put(row, at, cellAt(column, at)));
  }

  private continueGroup(box: Box): void {
    if (!this.group || !this.canvas.mergeInto(this.group, box)) this.group = box;
  }

  blank(count: number): void {
    times(count, () => this.line(() => this.look));
  }

  record(): Box[] {
    const { author, columns } = this;
    if (this.records > 0 && author.chance(this.gapOdds)) this.blank(author.pick([1, 1, 2]));
    const index = this.records++;
    const look = { ...this.look, fill: (index % 2 === 1 && this.stripe) || this.look.fill };
    const boxes = this.line(({ fill, adds }, at) => {
      const cell = adds && author.chance(this.pendingOdds) ? { value: author.say("pending") } : fill(index);
      return { ...look, ...(at === 0 ? this.nameLook : {}), ...cell };
    });
    if (columns[0].mergesDown && author.merges && !author.csv) this.continueGroup(boxes[0]);
    const [quantity, price, amount] = ["quantity", "price", "amount"].map(
      (name) => boxes[columns.findIndex(({ field }) => field === name)],
    );
    if ([quantity, price, amount].every((box) => typeof box?.cell.value === "number")) {
      calculate(amount, figureOf(quantity) * figureOf(price), () => `${addressOf(quantity)}*${addressOf(price)}`);
    }
    return boxes;
  }

  section(value: string, look: Look, across: boolean): void {
    if (across) this.canvas.put(this.row++, 0, { ...look, value }, this.columns.length);
    else this.line((_, at) => (at === 0 ? { ...look, value } : look));
  }

  total(label: string | undefined, rows: Box[][], labelAt: number): Box[] {
    const boxes = this.line((_, at) => ({ ...this.totalLook, value: at === labelAt ? label : undefined }));
    for (const [at, { adds }] of this.columns.entries()) {
      const parts = rows.map((row) => row[at]);
      if (adds && at > labelAt) addUp(boxes[at], parts);
    }
    return boxes;
  }

  /** Subtotal, tax and total, under the column of amounts. */
  bill(rows: Box[][]): void {
    const { author, canvas } = this;
    const at = this.columns.findIndex(({ field }) => field === "amount");
    const width = author.pick([1, 1, 2, at]);
    const entry = (term: "subtotal" | "tax" | "total"): Box => {
      canvas.put(this.row, at - width, { ...this.totalLook, value: author.say(term) }, width);
      return canvas.put(this.row++, at, { ...this.totalLook, format: author.moneyFormat });
    };
    const amounts = rows.map((row) => row[at]);
    const net = addUp(entry("subtotal"), amounts);
    const rate = author.pick([0.06, 0.16, 0.2]);
    const tax = calculate(entry("tax"), figureOf(net) * rate, () => `${addressOf(net)}*${rate}`);
    addUp(entry("total"), [net, tax]);
  }
}

export function table(author: Author, columns: Column[], plan: TablePlan = {}): Canvas {
  const { records = author.recordCount(), sections = 0.15, total = 0.4 } = plan;
  const canvas = new Canvas();
  const headerHeight = plan.headerless ? 0 : drawHeader(author, canvas, columns);
  const body = new Body(author, canvas, columns, headerHeight + Number(headerHeight > 0 && author.chance(0.07)));
  const firstSum = columns.findIndex(({ adds }) => adds);
  const labelAt = author.pick([0, 0, firstSum - 1]);
  const parts = records > 3 && author.chance(sections) ? author.between(2, Math.min(5, records >> 1)) : 1;
  const subtotals = parts > 1 && firstSum > 0 && author.chance(0.5);
  const sectionLook = { ...author.bodyLook, ...author.emphasis(0.7, 0.45) };
  const [across, gap, numbered] = [author.chance(0.5), author.pick([0, 0, 1]), author.chance(0.3)];
  const rows = times(parts, (part) => {
    if (part > 0) body.row += gap;
    if (parts > 1) body.section((numbered ? `${part + 1}. ` : "") + author.say("topics"), sectionLook, across);
    const own = times(Math.ceil(records / parts) - (parts > 1 ? author.below(2) : 0), () => body.record());
    return subtotals ? [body.total(author.say("subtotal"), own, labelAt)] : own;
  }).flat();
  if (author.chance(0.25)) body.blank(author.between(1, 6));
  if (plan.taxed) body.bill(rows);
  else if (firstSum > 0 && author.chance(total)) body.total(author.maybe(0.9, author.say("total")), rows, labelAt);
  return finishTable(author, canvas, columns, headerHeight);
}
