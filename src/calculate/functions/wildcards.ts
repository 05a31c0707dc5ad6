export function hasWildcards(pattern: string): boolean {
  return /[*?~]/.test(pattern);
}

/**
 * "*" stands for any text, "?" for one character, and "~" makes either plain; case does not count.
 * The pieces between stars are found one after another, since one expression for all could backtrack for ever.
 */
export function wildcardTest(pattern: string): (text: string) => boolean {
  const pieces = [""];
  for (const [token] of pattern.matchAll(/~[*?~]|./gs)) {
    if (token === "*") pieces.push("");
    else pieces[pieces.length - 1] += token === "?" ? "." : token.slice(-1).replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  }
  const last = pieces.length - 1;
  const expressions = pieces.map(
    (piece, at) => new RegExp(`${at === 0 ? "^" : ""}${piece}${at === last ? "$" : ""}`, "gis"),
  );
  return (text) => {
    let from = 0;
    return expressions.every((expression) => {
      expression.lastIndex = from;
      const isFound = expression.test(text);
      from = expression.lastIndex;
      return isFound;
    });
  };
}
