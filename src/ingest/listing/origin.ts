/**
 * A store tells whose a workbook is by its path. That of a listed file names the listing, and is never taken for a
 * local one, which is absolute.
 *
 *   listed:drive/2024/q1.xlsx
 *          origin └─ id ────┘
 */
const LISTED_PATH = /^listed:([^/]*)\//;

export function listedPath(origin: string, id: string): string {
  return `listed:${encodeURIComponent(origin)}/${id}`;
}

/** Undefined for a local file, and "" for one of a listing that has no name. */
export function originIn(path: string): string | undefined {
  const [, origin] = LISTED_PATH.exec(path) ?? [];
  return origin === undefined ? undefined : decodeURIComponent(origin);
}
