export function hasWildcards(pattern: string): boolean {
  return /[*?~]/.test(pattern);
}

/**
 * "*" stands for any text, "?" for one character, and "~" makes either plain; case does not count.
 * The stretches between stars are found one after another, since one expression for all could backtrack for ever.
 */
export function wildcardTest(pattern: string): (text: string) => boolean {
  const stretches = [""];
  for (const [token] of pattern.matchAll(/~[*?~]|./gs)) {
    if (token === "*") stretches.push("");
    else stretches[stretches.length - 1] += token === "?" ? "." : token.slice(-1).replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  }
  const last = stretches.length - 1;
  const expressions = stretches.map(
    (stretch, at) => new RegExp(`${at === 0 ? "^" : ""}${stretch}${at === last ? "$" : ""}`, "gis"),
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
