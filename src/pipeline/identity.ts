import type { WorkbookFile } from "../open/workbook-file.js";
import type { IdentityOptions } from "../options/options.js";

/** Which workbook this is, for ids. A name will not do: two uploads may share one. */
export async function sourceIdOf(file: WorkbookFile, options: IdentityOptions): Promise<string> {
  return options.sourceId ?? file.path ?? file.contentHash();
}

/** The caller's keys come last, so that they can set `source` to a URL of their own. */
export function withCallersKeys<T extends object>(metadata: T, options: IdentityOptions): T {
  if (!options.metadata) return metadata;
  return {
    ...metadata,
    ...Object.fromEntries(Object.entries(options.metadata).filter(([, value]) => value !== undefined)),
  };
}
