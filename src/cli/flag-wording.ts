import { kebabCase } from "./flags/values.js";

/** Advice that reads differently on a command line, beyond the name of its option. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/\bset includeHidden to \{ (rows|columns): false \}/g, "pass --no-hidden-$1"],
  [/\bname it or set includeHidden\b/g, "name it with --sheet or pass --include-hidden"],
  [/\bthem, set includeHidden\b/g, "them, pass --include-hidden"],
  [/\bmark it in the option layout\b/g, "mark it in `sheetchunk view`, which writes a layout file"],
  [/\bset typeText to false\b/g, "pass --no-type-text"],
  [/\bas includeHidden asks\b/g, "as asked"],
  [/\bin the option password\b/g, "with --password, or in SHEETCHUNK_PASSWORD"],
  [/, (an OpenAI model's name), or a function that counts tokens\b/g, " or $1"],
];

const QUOTED = /("(?:[^"\\]|\\.)*")/;
/** "the option range" or "the encoding option". */
const CALLED_OPTION = /\b(?:(?:[Tt]he )?option (\w+)|(?:[Tt]he )?(\w+) option)\b/g;
/** "maxTokens is …" or "… set dateOrder". Anywhere else, such a word may be the name of a column. */
const BARE_OPTION = /^[a-z]+[A-Z]\w*|(?<=\b(?:[Ss]et|[Rr]aise|[Ll]ower|[Pp]ass) (?:[a-z]+[A-Z]\w* or )?)\w+/g;

/**
 * A message of the library, with flags where it names options. What it quotes is the user's text, and stays.
 * @param flags By option: "maxTokens" → "--max-tokens".
 */
export function inFlagTerms(message: string, flags: ReadonlyMap<string, string>): string {
  return message
    .split(QUOTED)
    .map((part, at) => (at % 2 === 1 ? part : reworded(part, flags)))
    .join("");
}

function reworded(text: string, flags: ReadonlyMap<string, string>): string {
  return REWORDINGS.reduce((result, [advice, wording]) => result.replace(advice, wording), text)
    .replace(/\blimits\.(\w+)/g, (_, limit: string) => `it with --limits ${kebabCase(limit)}=NUMBER`)
    .replace(CALLED_OPTION, (whole, after?: string, before?: string) => flags.get(after ?? before ?? "") ?? whole)
    .replace(BARE_OPTION, (name) => flags.get(name) ?? name);
}
