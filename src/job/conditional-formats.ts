import type { CalculatingJob } from "../calculate/sheet-calculator.js";
import { cellRect, formatRange, type Rect, union } from "../model/address.js";
import { Kind } from "../model/cell.js";
import { CellStore } from "../model/cell-store.js";
import { MOST_RULES, type RuleLooks, type RuleQuestion, setsAny } from "../model/conditional-formats.js";
import { loadFormatLibrary } from "../model/format/number-format.js";
import type { SheetData } from "../model/sheet-data.js";
import type { StyleTable } from "../model/style.js";
import type { Warning } from "../model/warnings.js";

const TOO_MANY: RuleLooks = { at: () => undefined, forEach: () => {}, isComplete: false };

/**
 * The sheet with the number formats and icons that its rules give, and with `facts.askRules` for all else.
 * Rules that only colour are not evaluated until someone asks.
 */
export async function withConditionalFormats(job: CalculatingJob, sheet: SheetData): Promise<SheetData> {
  const { rules } = sheet.facts;
  if (rules.length === 0) return sheet;
  const askRules = async (question: RuleQuestion): Promise<RuleLooks | undefined> => {
    if (!rules.some((rule) => setsAny(rule, question.aspects))) return undefined;
    if (rules.length > MOST_RULES) return TOO_MANY;
    const { evaluateRules } = await import("../calculate/rules/rule-looks.js");
    return evaluateRules(job, sheet, question);
  };
  const formats = await askRules({ aspects: ["formatCode"], places: "numbers" });
  const icons = await askRules({ aspects: ["icon"], places: "numbers" });
  const facts = sheet.facts.with({ askRules, icons });
  if (!formats) return sheet.with({ facts });
  facts.ruleDoubt = doubtOf(formats, sheet.info.name);
  return sheet.with({ facts, cells: await reformatted(sheet, formats, job.file.reader.styles) });
}

/** A rule never changes a cell's type, and dates read alike whatever their format. */
async function reformatted(sheet: SheetData, formats: RuleLooks, table: StyleTable): Promise<CellStore> {
  const { cells } = sheet;
  const styles = cells.styles.slice();
  const known = new Map<string, number>();
  let needsLibrary = false;
  formats.forEach(({ formatCode }, row, column) => {
    const cell = cells.find(row, column);
    if (formatCode === undefined || cells.kinds[cell] !== Kind.Number) return;
    const key = `${styles[cell]} ${formatCode}`;
    const style = known.get(key) ?? table.add({ ...sheet.style(cell), formatCode });
    known.set(key, style);
    const { format } = table.list[style];
    if (format.datePattern || showsNothing(formatCode)) return;
    styles[cell] = style;
    needsLibrary ||= format.needsLibrary(cells.values[cell]);
  });
  if (needsLibrary) await loadFormatLibrary();
  return new CellStore({ ...cells, styles });
}

/** `;;;` hides a value. As we say it all the same, the cell's own format says it best. */
function showsNothing(formatCode: string): boolean {
  return /^[;" ]*$/.test(formatCode);
}

function doubtOf(formats: RuleLooks, sheet: string): Warning | undefined {
  let rect: Rect | undefined;
  formats.forEach(({ isDoubtful }, row, column) => {
    if (isDoubtful) rect = union(rect ?? cellRect(row, column), cellRect(row, column));
  });
  if (formats.isComplete && !rect) return undefined;
  const range = formats.isComplete && rect ? formatRange(rect) : undefined;
  const where = `${range ? `in ${range} of` : "on"} the sheet ${JSON.stringify(sheet)}`;
  const message = `A conditional format that sets a number format ${where} could not be evaluated, so those numbers may show with another unit or scale in a spreadsheet program.`;
  return { code: "UNEVALUATED_FORMAT", sheet, ...(range && { range }), message };
}
