const HAN_NUMBER = "[一二三四五六七八九十百]+";
/** The ways to number a heading or a paragraph. Full-width digits and brackets are made plain first. */
const NUMBERINGS = [
  String.raw`\d{1,2}(?:\.\d{1,2})+(?:\.|(?=\s+\P{Ll}|\p{Lo}{2}|$))`,
  String.raw`\d{1,2}\p{Ll}?[.、)](?!\d)`,
  String.raw`\((?:\d{1,2}|[a-z]|[ivx]+|${HAN_NUMBER})\)`,
  String.raw`第\s?(?:\d+|${HAN_NUMBER})\s?[章節节条條部編编篇]`,
  `${HAN_NUMBER}[、.]`,
  String.raw`(?:[IVX]+|[A-Za-z])[.)](?=\s|$)`,
];
const HAN = new RegExp(HAN_NUMBER);
const NUMBER = new RegExp(`^(?:${NUMBERINGS.join("|")})`, "u");
/** A bullet or a footnote's sign, perhaps with a number: "・", "※1", "①", "[2]". */
const BULLET = /^(?:[^\p{L}\p{Nd}#№%]{1,3}\d{0,2}[\])]?|\p{Ll})$/u;
const LONGEST_NUMBER = 24;

function startOf(text: string): string {
  return text.slice(0, LONGEST_NUMBER).normalize("NFKC");
}

/** How a text is numbered, the same for all of one level: "1.1" for "2.3. Scope", "(1)" for "(4) Fees". Else "". */
export function numberingOf(text: string): string {
  const number = NUMBER.exec(startOf(text))?.[0];
  if (!number) return "";
  return number
    .replace(/\s|\.$/g, "")
    .replace(/[a-z]+/g, "a")
    .replace(/[A-Z]+/g, "A")
    .replace(/\d+/g, "1")
    .replace(HAN, "一");
}

/** Whether a cell holds only the number or the bullet of the text beside it. */
export function isMarker(text: string): boolean {
  return BULLET.test(text) || NUMBER.exec(startOf(text))?.[0] === startOf(text);
}
