/** @param pieces A pattern, cut at each of its signs for any text. */
export function hasPieces(name: string, pieces: readonly string[]): boolean {
  if (pieces.length === 1) return name === pieces[0];
  let from = pieces[0].length;
  for (const piece of pieces.slice(1, -1)) {
    const found = name.indexOf(piece, from);
    if (found < 0) return false;
    from = found + piece.length;
  }
  return name.startsWith(pieces[0]) && name.slice(from).endsWith(pieces[pieces.length - 1]);
}
