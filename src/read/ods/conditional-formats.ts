import { type GridSize, parseAddress, parseRange, type Rect, splitSheetName } from "../../model/address.js";
import { type ConditionalRule, MOST_RULES, type RuleTest } from "../../model/conditional-formats.js";
import { iconsOf, MOST_ICONS } from "../icon-sets.js";
import { originOf, RuleTests } from "../rule-tests.js";
import type { PruningRule, XmlElement } from "../xml/tree.js";
import { excelFormula, excelRanges } from "./formula.js";
import type { Styles } from "./styles.js";

/** LibreOffice's names for comparisons and conditions, and those of xlsx. */
const COMPARISONS = new Map([
  ["=", "equal"],
  ["!=", "notEqual"],
  ["<", "lessThan"],
  [">", "greaterThan"],
  ["<=", "lessThanOrEqual"],
  [">=", "greaterThanOrEqual"],
  ["between", "between"],
  ["not-between", "notBetween"],
]);
const CONDITIONS = new Map([
  ["contains-text", "containsText"],
  ["not-contains-text", "notContainsText"],
  ["begins-with", "beginsWith"],
  ["ends-with", "endsWith"],
  ["is-error", "containsErrors"],
  ["is-no-error", "notContainsErrors"],
]);
const BOUND_TYPES = new Map([
  ["minimum", "min"],
  ["maximum", "max"],
]);
const RANGE_IN_LIST = /(?:'[^']*'|[^ '])+/g;

/** Leaves out of a document's tree the rules that we never evaluate, and all but one of a sheet's past the most. */
export function unusedRules(): PruningRule {
  let count = 0;
  return (name, parent) => {
    if (name === "conditional-formats") count = 0;
    if (name === "conditional-format") return count > MOST_RULES;
    if (parent.name !== "conditional-format") return false;
    return name === "color-scale" || name === "data-bar" || ++count > MOST_RULES + 1;
  };
}

/** The rules that LibreOffice saves with a sheet. A cell gets the first style whose condition holds, and icons besides. */
export function readRules(table: XmlElement, styles: Styles, grid: GridSize): ConditionalRule[] {
  return table
    .all("conditional-formats", "conditional-format")
    .flatMap((format) => {
      const ranges = format.attribute("target-range-address")?.match(RANGE_IN_LIST) ?? [];
      const rects = ranges.flatMap((range) => parseRange(cellsOf(range)) ?? []);
      if (rects.length === 0) return [];
      const corner = originOf(rects);
      return format.children.flatMap((rule) => {
        const base = parseAddress(cellsOf(rule.attribute("base-cell-address") ?? ""));
        return ruleOf(rule, rects, new RuleTests(base ?? corner, grid), styles) ?? [];
      });
    })
    .map((rule, at) => ({ ...rule, priority: rule.test.kind === "icons" ? -1 : at }));
}

function ruleOf(
  rule: XmlElement,
  rects: readonly Rect[],
  tests: RuleTests,
  styles: Styles,
): Omit<ConditionalRule, "priority"> | undefined {
  if (rule.name === "icon-set") return { rects, stopsIfTrue: false, test: iconTest(rule, tests), look: {} };
  const style = rule.attribute("apply-style-name") ?? rule.attribute("style");
  if (style === undefined) return undefined;
  return { rects, stopsIfTrue: true, test: testOf(rule.attribute("value") ?? "", tests), look: styles.ruleLook(style) };
}

function cellsOf(range: string): string {
  return splitSheetName(excelRanges(range)).rest;
}

/** @param value ">=5", "between(1,[.B1])", "formula-is([.A1]>0)" or "duplicate" */
function testOf(value: string, tests: RuleTests): RuleTest {
  const [, sign, operand] = /^([<>!]?=|[<>])(.*)$/s.exec(value) ?? [];
  if (sign) return tests.comparison(COMPARISONS.get(sign), [excelFormula(operand)]);
  const [, name = "", given = ""] = /^([a-z-]+)(?:\((.*)\))?$/s.exec(value) ?? [];
  if (name === "formula-is") return tests.expression(excelFormula(given));
  if (name === "duplicate" || name === "unique") return { kind: name };
  if (COMPARISONS.has(name)) return tests.comparison(COMPARISONS.get(name), splitPair(given).map(excelFormula));
  if (/^(?:top|bottom)-/.test(name) && Number(given) > 0) {
    return { kind: "rank", count: Number(given), isPercent: name.endsWith("percent"), isBottom: name[0] === "b" };
  }
  if (name.endsWith("-average")) {
    return { kind: "average", isBelow: name.startsWith("below"), orEqual: name.includes("equal"), deviations: 0 };
  }
  return tests.condition(CONDITIONS.get(name) ?? "", excelFormula(given));
}

/** A function's arguments are parted by ";", so a comma outside quotes parts the two bounds. */
function splitPair(pair: string): string[] {
  return pair.match(/(?:"[^"]*"|'[^']*'|[^,"'])+/g) ?? [];
}

function iconTest(set: XmlElement, tests: RuleTests): RuleTest {
  const picked = set
    .all("custom-iconset")
    .map((icon) => iconsOf(icon.attribute("custom-iconset-name") ?? "")[icon.number("custom-iconset-index") ?? 0]);
  const icons = picked.length > 0 ? picked : iconsOf(set.attribute("icon-set-type") ?? "");
  const steps = set
    .all("formatting-entry")
    .slice(0, MOST_ICONS)
    .map((entry, at) => {
      const type = entry.attribute("type") ?? "";
      const bound = excelFormula(entry.attribute("value") ?? "0");
      return tests.iconStep(icons[at], BOUND_TYPES.get(type) ?? type, bound, entry.flag("greater-equal", true));
    });
  return steps.length > 0 ? { kind: "icons", steps } : { kind: "unknown" };
}
