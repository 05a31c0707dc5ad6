/** What Office, LibreOffice and macOS leave beside a workbook, under its own extension. */
const LOCK_FILE = /^(?:~\$|\.~lock\.|\._)/;
export const LAYOUT_SUFFIX = ".sheetchunk.json";

/** Whether a file lies beside a workbook, and is none itself. */
export function isCompanion(name: string): boolean {
  return LOCK_FILE.test(name) || name.endsWith(LAYOUT_SUFFIX);
}
