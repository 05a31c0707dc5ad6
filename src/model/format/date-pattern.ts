/** Which parts of a date or time a number format shows. */
export interface DatePattern {
  readonly year: boolean;
  readonly month: boolean;
  readonly day: boolean;
  /** A month or a weekday by name. */
  readonly name: boolean;
  readonly clock: boolean;
  readonly seconds: boolean;
  /** Decimal places of the seconds. */
  readonly decimals: number;
  /** Hours, minutes or seconds that run past a day: `[h]:mm`. */
  readonly elapsed: boolean;
}

const ELAPSED = /^\[(?:h+|m+|s+)\]$/;
/** Literals and bracketed codes come first, so that the "d" of `[Red]` or `"days"` is not read as a day. */
const TOKEN = /"[^"]*"?|[\\_*].|\[[^\]]*\]|general|e[+-]|am\/pm|a\/p|y+|m+|d+|h+|s+(?:\.0+)?|e+|b{2,}|a{3,}|;/g;

/** Undefined for a format that shows no date or time. Only the first section counts. */
export function readDatePattern(code: string): DatePattern | undefined {
  const tokens: string[] = code.toLowerCase().match(TOKEN) ?? [];
  const firstSection = tokens.includes(";") ? tokens.slice(0, tokens.indexOf(";")) : tokens;
  const elapsed = firstSection.some((token) => ELAPSED.test(token));
  const fields = firstSection
    .map((token) => (ELAPSED.test(token) ? token.slice(1, -1) : token))
    .filter((token) => /^(?:[ymdhsb]|e+$|aaa)/.test(token));
  if (fields.length === 0) return undefined;

  // "m" is minutes after hours or before seconds, and otherwise the month.
  const isMinutes = (at: number): boolean =>
    /^mm?$/.test(fields[at]) && (elapsed || fields[at - 1]?.[0] === "h" || fields[at + 1]?.[0] === "s");
  const seconds = fields.find((field) => field[0] === "s");
  return {
    year: fields.some((field) => /^[yeb]/.test(field)),
    month: fields.some((field, at) => field[0] === "m" && !isMinutes(at)),
    day: fields.some((field) => /^dd?$/.test(field)),
    name: fields.some((field) => /^(?:mmm|ddd|aaa)/.test(field)),
    clock: fields.some((field, at) => /^[hs]/.test(field) || isMinutes(at)),
    seconds: seconds !== undefined,
    decimals: seconds?.split(".")[1]?.length ?? 0,
    elapsed,
  };
}

export function showsDate({ year, month, day, name }: DatePattern): boolean {
  return year || month || day || name;
}
