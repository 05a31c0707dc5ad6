/** The letters, marks and digits that came with Unicode 17. To tiktoken, which knows Unicode 16, they are symbols. */
const TOO_NEW = new RegExp(
  `[${[
    String.raw`\u088F\u0C5C\u0CDC\u1ACF-\u1ADD\u1AE0-\u1AEB\uA7CE\uA7CF\uA7D2\uA7D4\uA7F1\u{10940}-\u{10959}`,
    String.raw`\u{10EC5}-\u{10EC7}\u{10EFA}\u{10EFB}\u{11B60}-\u{11B67}\u{11DB0}-\u{11DE9}\u{16EA0}-\u{16ED3}`,
    String.raw`\u{16FF2}-\u{16FF6}\u{187F8}-\u{187FF}\u{18D09}-\u{18D1E}\u{18D80}-\u{18DF2}\u{1E6C0}-\u{1E6FF}`,
    String.raw`\u{2B73A}-\u{2B73F}\u{2CEA2}-\u{2CEAD}\u{323B0}-\u{33479}`,
  ].join("")}]`,
  "gu",
);
/** By length: a private-use character, which is a symbol in every version. */
const SYMBOLS = ["", "\uE000", "\u{F0000}"];

/** Splits text as an encoding's pattern does in Rust, into the pretokens that no token crosses. */
export function pretokenSplitter(rustPattern: string): (text: string) => string[] {
  const pattern = fromRust(rustPattern);
  return (text) => {
    if (text.search(TOO_NEW) < 0) return text.match(pattern) ?? [];
    const asKnown = text.replace(TOO_NEW, (character) => SYMBOLS[character.length]);
    return Array.from(asKnown.matchAll(pattern), ({ index, 0: pretoken }) =>
      text.slice(index, index + pretoken.length),
    );
  };
}

/** Spells out `(?i:…)`, which few engines know, and `\s`, which differs. The long s, ſ, is an s in another case. */
function fromRust(pattern: string): RegExp {
  const anyCase = (letter: string): string => `[${letter}${letter.toUpperCase()}${letter === "s" ? "ſ" : ""}]`;
  const source = pattern
    .replace(/\(\?i:(.*?)\)/g, (_, choices: string) => `(?:${choices.replace(/[a-z]/g, anyCase)})`)
    .replaceAll("\\s", "\\p{White_Space}")
    .replaceAll("\\S", "\\P{White_Space}");
  return new RegExp(source, "gu");
}
