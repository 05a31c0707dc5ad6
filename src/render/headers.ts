export type HeaderPath = readonly string[];

export function joinPath(path: HeaderPath): string {
  return path.join(" / ");
}

/**
 * Takes off the parents that all data columns share, to be said once above the table.
 *
 *            Passengers                Passengers
 *   Route    2023   2024      →        | Route | 2023 | 2024 |
 */
export function splitSharedParents(
  paths: readonly HeaderPath[],
  labelCount: number,
): { shared: HeaderPath; paths: HeaderPath[] } {
  const data = paths.slice(labelCount);
  let depth = 0;
  const isShared = (path: HeaderPath): boolean => path.length > depth + 1 && path[depth] === data[0][depth];
  // Above the table, "Year to date" would seem to hold for the columns under "This month" too.
  const hasRival = (path: HeaderPath, at: number): boolean =>
    at > 0 && path.length > depth + 1 && path[depth] === paths[at - 1][depth] && !isShared(path);
  while (data.length > 1 && data.every(isShared) && !paths.some(hasRival)) depth++;
  const shared = data[0]?.slice(0, depth) ?? [];
  const below = (path: HeaderPath): HeaderPath => {
    let level = 0;
    while (level < depth && level + 1 < path.length && path[level] === shared[level]) level++;
    return path.slice(level);
  };
  return { shared, paths: paths.map(below) };
}
