import { parseRange } from "../../model/address.js";
import { type ConditionalRule, MOST_RULES, type RuleTest } from "../../model/conditional-formats.js";
import type { Pacer } from "../../platform/pacer.js";
import { iconsOf, MOST_ICONS } from "../icon-sets.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import { originOf, RuleTests } from "../rule-tests.js";
import type { PruningRule, XmlElement } from "../xml/tree.js";
import type { LookOf } from "./rule-looks.js";

/** Leaves out of a sheet's tree the rules that we never evaluate, and all but one of those past the most. */
export function unusedRules(): PruningRule {
  let count = 0;
  return (name) => {
    if (name === "cfRule") return ++count > MOST_RULES + 1;
    return name === "conditionalFormatting" ? count > MOST_RULES : name === "colorScale" || name === "dataBar";
  };
}

/** Rules that name another sheet or pick their own icons are kept in an extension, with elements for attributes. */
export async function readRules(worksheet: XmlElement, lookOf: LookOf, pacer: Pacer): Promise<ConditionalRule[]> {
  const groups = [
    ...worksheet.all("conditionalFormatting"),
    ...worksheet.all("extLst", "ext", "conditionalFormattings", "conditionalFormatting"),
  ];
  return (await pacer.map(groups, (group) => rulesOf(group, lookOf))).flat();
}

function rulesOf(group: XmlElement, lookOf: LookOf): ConditionalRule[] {
  const ranges = group.attribute("sqref") ?? group.child("sqref")?.text ?? "";
  const rects = ranges.split(/[\s,]+/).flatMap((range) => parseRange(range) ?? []);
  if (rects.length === 0) return [];
  const tests = new RuleTests(originOf(rects));
  return group.all("cfRule").map((rule) => ({
    rects,
    priority: rule.number("priority") ?? Number.MAX_SAFE_INTEGER,
    stopsIfTrue: rule.flag("stopIfTrue"),
    test: testOf(rule, tests),
    look: lookOf(rule.child("dxf") ?? rule.number("dxfId") ?? -1),
  }));
}

function testOf(rule: XmlElement, tests: RuleTests): RuleTest {
  const type = rule.attribute("type") ?? "";
  const formulas = [...rule.all("formula"), ...rule.all("f")].map(({ text }) => unescapeOffice(text));
  switch (type) {
    case "cellIs":
      return tests.comparison(rule.attribute("operator"), formulas);
    case "iconSet":
      return iconTest(rule.child("iconSet"), tests);
    case "duplicateValues":
      return { kind: "duplicate" };
    case "uniqueValues":
      return { kind: "unique" };
    case "top10":
      return {
        kind: "rank",
        count: rule.number("rank") ?? 10,
        isPercent: rule.flag("percent"),
        isBottom: rule.flag("bottom"),
      };
    case "aboveAverage":
      return {
        kind: "average",
        isBelow: !rule.flag("aboveAverage", true),
        orEqual: rule.flag("equalAverage"),
        deviations: rule.number("stdDev") ?? 0,
      };
    default:
      // Excel saves a rule on text, blanks, errors or dates with the formula that it comes to.
      if (formulas[0]) return tests.expression(formulas[0]);
      return tests.condition(type, `"${(rule.attribute("text") ?? "").replaceAll('"', '""')}"`);
  }
}

function iconTest(set: XmlElement | undefined, tests: RuleTests): RuleTest {
  const bounds = set?.all("cfvo").slice(0, MOST_ICONS) ?? [];
  if (!set || bounds.length === 0) return { kind: "unknown" };
  const picked = set.all("cfIcon").map((icon) => iconsOf(icon.attribute("iconSet") ?? "")[icon.number("iconId") ?? 0]);
  const icons = picked.length > 0 ? picked : [...iconsOf(set.attribute("iconSet") ?? "3TrafficLights1")];
  if (set.flag("reverse")) icons.reverse();
  const steps = bounds.map((bound, at) => {
    const value = bound.attribute("val") ?? bound.child("f")?.text ?? 0;
    return tests.iconStep(icons[at], bound.attribute("type") ?? "num", value, bound.flag("gte", true));
  });
  return { kind: "icons", steps };
}
