import { SheetchunkError } from "../../model/errors.js";
import { foldName } from "../table-names.js";

/** One SELECT, and what its words tell before SQLite has seen it. */
export interface Statement {
  readonly sql: string;
  /**
   * With each "name" as `name`. SQLite takes a double-quoted name that it does not know for a string, so that
   * SUM("Totl") would be 0, and no error.
   */
  readonly strictSql: string;
  /** Every word and quoted text, folded. A column that is not among them is not used, unless by `takesAllColumns`. */
  readonly words: ReadonlySet<string>;
  readonly takesAllColumns: boolean;
}

const TOKEN = new RegExp(
  [
    String.raw`--[^\n]*`,
    String.raw`/\*[^]*?(?:\*/|$)`,
    `(?:'[^']*')+`,
    `(?:"[^"]*")+`,
    "(?:`[^`]*`)+",
    String.raw`\[[^\]]*\]`,
    String.raw`[\w$\u0080-\uFFFF]+`,
    String.raw`\S`,
  ].join("|"),
  "g",
);
const COMMENT = /^(?:--|\/\*)/;
const PARAMETER = /^[?:@$]/;
const OPENINGS = ["select", "with", "values"];
/** After any other token, a star multiplies or is in COUNT(*). */
const BEFORE_ALL_COLUMNS = ["select", "distinct", "all", ",", "."];

export function readStatement(given: unknown): Statement {
  const sql = typeof given === "string" ? given.trim() : "";
  const tokens = (sql.match(TOKEN) ?? []).filter((token) => !COMMENT.test(token)).map(foldName);
  while (tokens.at(-1) === ";") tokens.pop();
  if (tokens.length === 0) throw notOneSelect("is empty");
  if (!OPENINGS.includes(tokens[0])) throw notOneSelect("does not start with SELECT or WITH");
  if (tokens.includes(";") || sql.includes("\0")) throw notOneSelect("has several statements");
  // SQLite takes a parameter that nobody bound for NULL, which would quietly match no row.
  if (tokens.some((token) => PARAMETER.test(token))) {
    const message = "The query has a parameter, and none can be bound. Write its value, with text in single quotes.";
    throw new SheetchunkError("INVALID_QUERY", message);
  }
  const isAllColumns = (token: string, at: number): boolean =>
    token === "natural" || (token === "*" && BEFORE_ALL_COLUMNS.includes(tokens[at - 1]));
  return {
    sql,
    strictSql: sql.replace(TOKEN, (token) => (/^"./s.test(token) ? `\`${bare(token).replaceAll("`", "``")}\`` : token)),
    words: new Set(tokens.map(bare)),
    takesAllColumns: tokens.some(isAllColumns),
  };
}

export function notOneSelect(fault: string): SheetchunkError {
  return new SheetchunkError("INVALID_QUERY", `The query ${fault}. Queries only read: write one SELECT.`);
}

function bare(token: string): string {
  const [quote] = token;
  if (token.length < 2 || !"'\"`[".includes(quote)) return token;
  return quote === "[" ? token.slice(1, -1) : token.slice(1, -1).replaceAll(quote + quote, quote);
}
