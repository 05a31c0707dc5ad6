import { printable } from "../model/errors.js";
import type { Warning } from "../model/warnings.js";

/** One line on the console for all the warnings of a call that has no `onWarning`. */
export function sumUpWarnings([first, ...others]: readonly Warning[], label = ""): void {
  if (!first) return;
  const codes = [...new Set(others.map(({ code }) => code))].join(", ");
  const more = others.length > 0 ? ` And ${others.length} more (${codes}); pass onWarning to get each.` : "";
  console.error(printable(["sheetchunk", label, first.message + more].filter(Boolean).join(": ")));
}
