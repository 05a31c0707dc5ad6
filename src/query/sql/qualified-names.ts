import { foldName, quoteName } from "../table-names.js";
import { bare, isComment, TOKEN } from "./tokens.js";

/**
 * A statement in which each table's name is one word. SQLite would take `shop.Orders` for a table of an attached
 * database, and allows ten of those.
 *
 *   SELECT Orders.Id FROM shop.Orders   →   SELECT Orders.Id FROM "shop.Orders" "Orders"
 */
export interface FlatStatement {
  readonly sql: string;
  /** The names between the dots of each such word, by the folded word. */
  readonly parts: ReadonlyMap<string, readonly string[]>;
  /** Puts the caller's spelling back into the name of a result's column. */
  restored(text: string): string;
}

interface PlacedToken {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Names with dots between them, and the token after them. */
interface DottedName {
  readonly parts: readonly string[];
  readonly first: number;
  readonly next: number;
  readonly isTable: boolean;
}

const NAME = /^[\w"'`[\u0080-\uFFFF]/;
/** No SQL has these in a table's name, so a file's name or a pattern needs no quotes for them. */
const IN_FILE_NAME = /^[\w*/\u0080-\uFFFF-]/;
/** In `2024/*.Orders`, a slash and a star start no comment. */
const SLASH_IN_PATTERN = String.raw`(?<=[\w*\u0080-\uFFFF])/(?=\*[./]|\*(?![^]*\*/))`;
const TOKEN_OR_SLASH = new RegExp(`${SLASH_IN_PATTERN}|${TOKEN.source}`, "g");
const AFTER_TABLES = "where group having window order limit union except intersect select values".split(" ");
const AFTER_TABLE = [...AFTER_TABLES, ..."join on using left right full inner cross natural indexed not".split(" ")];

export function flattenNames(sql: string): FlatStatement {
  const tokens = Array.from(sql.matchAll(TOKEN_OR_SLASH), ({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  })).filter(({ text }) => !isComment(text));
  const names = dottedNames(tokens);
  const lone = new Set(names.filter(({ parts }) => parts.length === 1).map(({ parts }) => keyOf(parts)));
  const qualifiers = new Set(names.filter(({ isTable }) => !isTable).map(({ parts }) => keyOf(parts.slice(0, -1))));
  const parts = new Map<string, readonly string[]>();
  /** What stands for a table before a column's name, by the key of its parts. */
  const standIns = new Map<string, string>();
  const edits: { start: number; end: number; text: string }[] = [];
  const replace = (first: number, next: number, text: string): void =>
    void edits.push({ start: tokens[first].start, end: tokens[next - 1].end, text });

  for (const { parts: own, first, next, isTable } of names) {
    if (!isTable || (next === first + 1 && tokens[first].text !== "*")) continue;
    let word = own.join(".");
    const isTaken = (): boolean =>
      (own.length > 1 && lone.has(keyOf([word]))) || keyOf(parts.get(foldName(word)) ?? own) !== keyOf(own);
    while (isTaken()) word += " ";
    parts.set(foldName(word), own);
    // A column may be written Orders.Id, or shop.Id where nothing else is called shop.
    const answersTo = own.filter((part, at) => at === own.length - 1 || !lone.has(keyOf([part])));
    const alias = isAlias(tokens[next]) ? undefined : answersTo.findLast((part) => qualifiers.has(keyOf([part])));
    if (!isAlias(tokens[next])) standIns.set(keyOf(own), alias ?? word);
    replace(first, next, ` ${quoteName(word)} ${alias === undefined ? "" : `${quoteName(alias)} `}`);
  }
  for (const { parts: own, first, next, isTable } of names) {
    const standIn = !isTable && own.length > 2 && standIns.get(keyOf(own.slice(0, -1)));
    if (standIn) replace(first, next - 1, `${quoteName(standIn)}.`);
  }

  edits.sort((one, other) => one.start - other.start);
  const pieces = edits.map(({ start, text }, at) => sql.slice(edits[at - 1]?.end ?? 0, start) + text);
  return {
    sql: pieces.join("") + sql.slice(edits.at(-1)?.end ?? 0),
    parts,
    restored: (name) =>
      edits.reduce((sofar, { start, end, text }) => sofar.replace(text, () => sql.slice(start, end)), name),
  };
}

function dottedNames(tokens: readonly PlacedToken[]): DottedName[] {
  const names: DottedName[] = [];
  /** For each open bracket: whether a comma in it comes before a table. */
  const listsTables = [false];
  let isTable = false;
  for (let at = 0; at < tokens.length; ) {
    const word = foldName(tokens[at].text);
    const isQuery = ["select", "with", "values"].includes(word);
    if (isTable ? !isQuery && (NAME.test(word) || word === "*") : NAME.test(word)) {
      const name = readName(tokens, at, isTable);
      names.push(name);
      if (isTable || name.next > at + 1) {
        [at, isTable] = [name.next, false];
        continue;
      }
    }
    // `a IS DISTINCT FROM b` compares two values.
    const startsTables = word === "join" || (word === "from" && foldName(tokens[at - 1]?.text ?? "") !== "distinct");
    if (word === "(") listsTables.push(isTable);
    else if (word === ")") listsTables.pop();
    else if (startsTables || isQuery || AFTER_TABLES.includes(word)) listsTables.splice(-1, 1, startsTables);
    isTable = startsTables || ((word === "," || word === "(") && listsTables.at(-1) === true);
    at++;
  }
  return names;
}

function readName(tokens: readonly PlacedToken[], first: number, isTable: boolean): DottedName {
  const parts: string[] = [];
  const goesOn = (at: number): boolean =>
    tokens[at]?.start === tokens[at - 1].end && [at - 1, at].every((one) => IN_FILE_NAME.test(tokens[one].text));
  for (let at = first; ; at++) {
    let part = bare(tokens[at++].text);
    while (isTable && goesOn(at)) part += tokens[at++].text;
    parts.push(part);
    const following = tokens[at]?.text === "." ? (tokens[at + 1]?.text ?? "") : "";
    if (!NAME.test(following) && following !== "*") return { parts, first, next: at, isTable };
  }
}

function isAlias(token: PlacedToken | undefined): boolean {
  return token !== undefined && NAME.test(token.text) && !AFTER_TABLE.includes(foldName(token.text));
}

function keyOf(parts: readonly string[]): string {
  return foldName(parts.join("\0"));
}
