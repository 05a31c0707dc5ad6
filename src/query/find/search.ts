import { SheetchunkError } from "../../model/errors.js";
import type { TableOptions } from "../../options/options.js";
import type { Search } from "./hit-list.js";
import { parseStyle } from "./style-matcher.js";

export interface FindOptions extends TableOptions {
  /**
   * "value" (the default) and "formula" give the cells that match; "label" gives the values beside or below them.
   * "style" takes words such as "red", "light green fill", "blue text", "bold" or "strike".
   */
  readonly by?: "value" | "formula" | "label" | "style" | undefined;
  /** The whole of a cell must match. Default: false. */
  readonly exact?: boolean | undefined;
  /** Default: 100. */
  readonly maxResults?: number | undefined;
}

const DEFAULT_MAX_RESULTS = 100;

export function checkedNeedle(wanted: unknown): string | RegExp {
  if (wanted instanceof RegExp || (typeof wanted === "string" && wanted.trim() !== "")) return wanted;
  if (Number.isFinite(wanted)) return String(wanted);
  const message = "There is nothing to look for. Give some text, a number or a regular expression.";
  throw new SheetchunkError("INVALID_OPTION", message);
}

export function searchOf(needle: string | RegExp, options: FindOptions): Search {
  const { by = "value", exact = false, maxResults = DEFAULT_MAX_RESULTS } = options;
  if (by === "style") parseStyle(needle);
  return { needle, by, exact, maxResults };
}
