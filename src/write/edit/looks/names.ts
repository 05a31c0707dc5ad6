import { scopeOf } from "../../../calculate/workbook-scope.js";
import { type Corner, formatCorner, splitAtReferences } from "../../../formula/references.js";
import { readSyntax } from "../../../formula/syntax.js";
import { showValue } from "../../../model/show-value.js";
import { optional, textParameter } from "../../../tools/parameters.js";
import { fileFormula } from "../../file-formula.js";
import { refusal } from "../../operation-error.js";
import type { PackageParts } from "../../package/package-parts.js";
import { editTags, findTags, Tag } from "../../package/tag.js";
import { sheetPartsOf, tablePartsOf, workbookPartOf } from "../../package/workbook-xml.js";
import { element } from "../../xml.js";
import { checkReferences } from "../check-references.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import { isSameName } from "../structure/references.js";
import type { NameOperation, RemoveNameOperation } from "./look-operation.js";
import { fixedReference, wordsParameter } from "./look-parameters.js";
import { insertChild } from "./markup.js";

const WELL_SPELT = /^[\p{L}_\\][\p{L}\p{M}\p{Nd}_.]{0,254}$/u;
const RESERVED = /^(?:R\d*C?\d*|C\d*|TRUE|FALSE|_xl.*)$/i;
/** The end of the sequence of CT_Workbook. */
const FROM_NAMES_ON =
  `definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing
  fileRecoveryPr webPublishObjects extLst`.split(/\s+/);

export const NAME = defineOperation<NameOperation>({
  op: "name",
  description: "Defines a name for a range or a formula, or gives a name a new meaning.",
  parameters: {
    name: textParameter("The name"),
    range: optional(RANGE),
    formula: optional(wordsParameter("A formula")),
  },
  async apply(context, { name, range, formula }) {
    checkName(name);
    if (!range === !formula) throw refusal("Give either range or formula.");
    const area = range ? await context.range(range) : undefined;
    const meaning = area ? fixedReference(area.sheet, area.rect) : fixedFormula(formula ?? "");
    const scope = await scopeOf((await context.outline()).file.reader);
    const parts = await context.parts("outline");
    checkReferences(meaning, parts, scope);
    if (tableNames(parts).includes(name.toLowerCase())) throw refusal(`A table is named ${name}.`);
    editNames(parts, (names) => {
      const old = names.find((one) => isNamed(one, name) && !one.get("localSheetId"));
      const defined = old ?? new Tag("definedName").set("name", name);
      defined.text = meaning;
      return old ? names : [...names, defined];
    });
  },
});

export const REMOVE_NAME = defineOperation<RemoveNameOperation>({
  op: "removeName",
  description: "Removes a defined name, from the workbook and from each sheet that has one of its own.",
  parameters: { name: textParameter("The name") },
  async apply(context, { name }) {
    editNames(await context.parts("outline"), (names) => {
      if (!names.some((one) => isNamed(one, name))) throw refusal(`There is no defined name ${showValue(name)}.`);
      return names.filter((one) => !isNamed(one, name));
    });
  },
});

/** Without "$", a name's reference would move with the cell that uses the name. */
function fixedFormula(typed: string): string {
  const formula = fileFormula(typed);
  const loose = readSyntax(formula).tokens.find((token) => token.kind === "range" && token.sheet === undefined);
  if (loose) throw refusal(`In a name's formula, ${loose.text} needs its sheet, as in Sheet1!${loose.text}.`);
  const fixed = (corner: Corner): string => formatCorner(corner).replace(/\$?([A-Z]+|\d+)/g, "$$$1");
  return splitAtReferences(formula)
    .map((one) => (typeof one === "string" ? one : fixed(one)))
    .join("");
}

function isNamed(defined: Tag, name: string): boolean {
  return isSameName(defined.get("name"), name);
}

function editNames(parts: PackageParts, change: (names: Tag[]) => Tag[]): void {
  parts.update(workbookPartOf(parts), (xml) =>
    editTags(xml, "workbook", (root) => {
      // An extension may describe the names again, with a prefix.
      const names = change(findTags(root.inner, "definedName").filter(({ name }) => name === "definedName")).join("");
      root.edit("definedNames", ({ name }) => name !== "definedNames");
      insertChild(root, "definedNames", names && element("definedNames", {}, names), FROM_NAMES_ON);
    }),
  );
}

/** Excel's rules, which are the same for defined names and tables. */
export function checkName(name: string): void {
  const cannot = `${showValue(name)} cannot be a name`;
  if (!WELL_SPELT.test(name)) {
    throw refusal(`${cannot}. One has up to 255 letters, digits, "_" and ".", and starts with a letter or "_".`);
  }
  if (RESERVED.test(name) || splitAtReferences(name).length > 1) {
    throw refusal(`${cannot}, as Excel would take it for a cell or a word of its own.`);
  }
}

/** In lower case, as Excel ignores case in names. */
export function tableNames(parts: PackageParts): string[] {
  return sheetPartsOf(parts).flatMap((sheet) => tablePartsOf(parts, sheet).map(({ name }) => name.toLowerCase()));
}
