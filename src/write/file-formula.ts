import { FUNCTIONS } from "../calculate/functions/catalogue.js";
import { parametersOf } from "../calculate/functions/definition.js";
import type { TableOperand } from "../formula/operands.js";
import { type Expression, partsOf } from "../formula/parse.js";
import { readSyntax } from "../formula/syntax.js";
import type { Token } from "../formula/tokens.js";
import { showValue } from "../model/show-value.js";
import { cannotWrite } from "./excel-rules.js";

const LONGEST_FORMULA = 8192;
const LONGEST_STRING = 255;
const MOST_ARGUMENTS = 255;
/** Counts of arguments that Excel takes, and our own functions do not. */
const UNCALCULATED_FORMS = new Map([
  ["INDEX", 4],
  ["TEXTBEFORE", 6],
  ["TEXTAFTER", 6],
]);

/** The functions that came after Excel 2007. Without `_xlfn.` before them in a file, Excel shows #NAME?. */
const NEWER_FUNCTIONS = new Set(
  `ACOT ACOTH AGGREGATE ANCHORARRAY ARABIC ARRAYTOTEXT BASE BETA.DIST BETA.INV BINOM.DIST BINOM.DIST.RANGE BINOM.INV
  BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CEILING.MATH CEILING.PRECISE CHISQ.DIST CHISQ.DIST.RT CHISQ.INV
  CHISQ.INV.RT CHISQ.TEST CHOOSECOLS CHOOSEROWS COMBINA CONCAT CONFIDENCE.NORM CONFIDENCE.T COT COTH COVARIANCE.P
  COVARIANCE.S CSC CSCH DAYS DECIMAL DROP ENCODEURL ERF.PRECISE ERFC.PRECISE EXPAND EXPON.DIST F.DIST F.DIST.RT F.INV
  F.INV.RT F.TEST FILTERXML FLOOR.MATH FLOOR.PRECISE FORECAST.ETS FORECAST.ETS.CONFINT FORECAST.ETS.SEASONALITY
  FORECAST.ETS.STAT FORECAST.LINEAR FORMULATEXT GAMMA GAMMA.DIST GAMMA.INV GAMMALN.PRECISE GAUSS GROUPBY HSTACK
  HYPGEOM.DIST IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA
  LET LOGNORM.DIST LOGNORM.INV MAKEARRAY MAP MAXIFS MINIFS MODE.MULT MODE.SNGL MUNIT NEGBINOM.DIST NORM.DIST NORM.INV
  NORM.S.DIST NORM.S.INV NUMBERVALUE PDURATION PERCENTILE.EXC PERCENTILE.INC PERCENTOF PERCENTRANK.EXC PERCENTRANK.INC
  PERMUTATIONA PHI PIVOTBY POISSON.DIST QUARTILE.EXC QUARTILE.INC RANDARRAY RANK.AVG RANK.EQ REDUCE REGEXEXTRACT
  REGEXREPLACE REGEXTEST RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SINGLE SKEW.P SORTBY STDEV.P STDEV.S STOCKHISTORY SWITCH
  T.DIST T.DIST.2T T.DIST.RT T.INV T.INV.2T T.TEST TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRIMRANGE
  UNICHAR UNICODE UNIQUE VALUETOTEXT VAR.P VAR.S VSTACK WEBSERVICE WEIBULL.DIST WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR
  Z.TEST`.split(/\s+/),
);
const WORKSHEET_FUNCTIONS = new Set(["FILTER", "SORT"]);

/**
 * A formula as people type it, with or without its "=", spelt as a file must have it. One that cannot be read throws.
 *
 *   =IFNA([@Qty], 0)  →  _xlfn.IFNA(Stock[[#This Row],[Qty]], 0)
 *
 * @param table The table that the formula's cell is in.
 */
export function fileFormula(typed: string, table?: string): string {
  const refusal = (reason: string) => cannotWrite(`The formula ${showValue(typed)} ${reason}.`);
  const text = typed.trim().replace(/^=/, "");
  if (text.length > LONGEST_FORMULA)
    throw refusal(`is longer than the ${LONGEST_FORMULA} characters that Excel allows`);
  const { tokens, tree } = readSyntax(text);
  if (!tree) throw refusal("cannot be read. Check its brackets and quotes, and put commas between arguments");
  const nodes = nodesOf(tree);
  const fault = nodes.map(faultOf).find(Boolean);
  if (fault) throw refusal(fault);
  const variables = new Set(nodes.flatMap(variablesOf));
  const spell = (token: Token): string => {
    if (token.kind === "table") {
      const name = token.table || table;
      if (!name) throw refusal(`has ${token.text} without the name of its table`);
      return tableReference(token, name);
    }
    if (token.kind !== "call" && token.kind !== "name") return token.text;
    if (token.sheet !== undefined || token.workbook !== undefined) return token.text;
    if (variables.has(token.name.toUpperCase())) return `_xlpm.${token.text}`;
    return token.kind === "call" ? `${prefixOf(token.name)}${token.name}(` : token.text;
  };
  const spelt = tokens.map(spell);
  // A file has functions for the operators of `A1#` and `@A1:A9`.
  tokens.forEach((token, at) => {
    if (token.kind !== "symbol") return;
    if (token.text === "#") spelt.splice(at - 1, 2, `_xlfn.ANCHORARRAY(${spelt[at - 1]}`, ")");
    if (token.text !== "@") return;
    spelt[at] = "_xlfn.SINGLE(";
    spelt[endOfOperand(tokens, at + 1)] += ")";
  });
  return spelt.map((part, at) => (at > 0 && tokens[at].followsSpace ? ` ${part}` : part)).join("");
}

function prefixOf(name: string): string {
  if (WORKSHEET_FUNCTIONS.has(name)) return "_xlfn._xlws.";
  return NEWER_FUNCTIONS.has(name) ? "_xlfn." : "";
}

/** An expression and all that are inside it. */
function nodesOf(tree: Expression): Expression[] {
  const nodes = [tree];
  for (const node of nodes) nodes.push(...partsOf(node));
  return nodes;
}

/** What Excel would not let anyone type, and takes for damage in a file. */
function faultOf(node: Expression): string | undefined {
  if (node.kind === "literal" && String(node.value).length > LONGEST_STRING) {
    return `has a text of more than ${LONGEST_STRING} characters. Join shorter ones with &`;
  }
  if (node.kind !== "call") return undefined;
  const { name, args } = node;
  const signature = FUNCTIONS.get(name)?.signature;
  if (args.length > MOST_ARGUMENTS) return `gives ${name} more than ${MOST_ARGUMENTS} arguments`;
  if (signature === undefined) return undefined;
  const { requiredCount, accepts } = parametersOf(signature);
  if (args.length < requiredCount) return `gives ${name} too few arguments, as it needs ${requiredCount}`;
  if (!accepts(args.length) && args.length !== UNCALCULATED_FORMS.get(name)) {
    return `gives ${name} ${args.length} arguments, which it does not take`;
  }
  const at = args.findIndex((arg, index) => needsCells(name, index) && isNeverCells(arg));
  if (at >= 0)
    return `gives ${name} values as argument ${at + 1}, where Excel takes only cells. SUMPRODUCT takes values`;
  return undefined;
}

function needsCells(name: string, at: number): boolean {
  if (/^(?:SUM|AVERAGE|MAX|MIN)IFS$/.test(name)) return at === 0 || at % 2 === 1;
  if (/^(?:(?:SUM|AVERAGE|COUNT)IF|COUNTIFS|COUNTBLANK)$/.test(name)) return at % 2 === 0;
  return name === "SUBTOTAL" ? at > 0 : name === "OFFSET" && at === 0;
}

/** As `A2:A9*2` and `MONTH(A2:A9)` are. */
function isNeverCells(node: Expression): boolean {
  if (node.kind === "binary") return !/^[:, ]$/.test(node.operator);
  if (node.kind === "unary") return node.operator === "(" ? isNeverCells(node.operand) : node.operator === "-";
  if (node.kind !== "call") return node.kind === "literal" || node.kind === "array";
  const definition = FUNCTIONS.get(node.name);
  const worksOnValues = definition !== undefined && "run" in definition && !/[ra]/.test(definition.signature);
  return worksOnValues && node.name !== "INDIRECT";
}

/** The names that a call of LET or LAMBDA brings in, in upper case. */
function variablesOf(node: Expression): string[] {
  if (node.kind !== "call") return [];
  const declares = (at: number): boolean => node.name === "LAMBDA" || (node.name === "LET" && at % 2 === 0);
  return node.args
    .slice(0, -1)
    .flatMap((arg, at) => (arg.kind === "name" && declares(at) ? [arg.name.toUpperCase()] : []));
}

/** A table's column as a formula names it. */
export function bracketColumn(column: string): string {
  return `[${column.replace(/['#@[\]]/g, "'$&")}]`;
}

/** A file knows neither "@" nor a column without its table. */
function tableReference({ text, table, parts, columns }: Token & TableOperand, name: string): string {
  if (!parts.includes("this row")) return table ? text : name + text;
  const span = columns.map(bracketColumn).join(":");
  return span ? `${name}[[#This Row],${span}]` : `${name}[#This Row]`;
}

function endOfOperand(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let at = start; ; at++) {
    const { kind, text } = tokens[at];
    if (kind === "call" || text === "(" || text === "{") depth++;
    else if (text === ")" || text === "}") depth--;
    if (depth === 0) return at;
  }
}
