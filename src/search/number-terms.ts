const WITH_POINT = /^(\d+|[1-9]\d{0,2}(?:,\d\d)*(?:[,'’\s]\d{3})+)(?:\.(\d+))?$/;
const WITH_COMMA = /^(\d+|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d+))?$/;

/** What digits and their separators may mean, the likelier first: "1,200.50" is "1200.5", and "1,200" is "1200" or "1.2". */
export function readingsOf(written: string): string[] {
  const readings = [WITH_POINT, WITH_COMMA].flatMap((pattern) => {
    const [, whole, decimals = ""] = pattern.exec(written) ?? [];
    if (whole === undefined) return [];
    // People say 412 for INV-00412.
    const digits = whole.replace(/\D/g, "").replace(/^0+(?=\d)/, "");
    const fraction = decimals.replace(/(?<!0)0+$/, "");
    return [fraction === "" ? digits : `${digits}.${fraction}`];
  });
  return [...new Set(readings)];
}

/** What is no number, such as 10.09.2024 or 1,2,3, is found by its parts and as a whole. */
export function numberTerms(written: string): { words: string[]; extras: string[] } {
  const [likelier, ...others] = readingsOf(written);
  if (likelier === undefined)
    return { words: written.split(/\D/).map((part) => readingsOf(part)[0]), extras: [written] };
  // Far more sheets mean 1200 by "1,200" than 1.2.
  return { words: [likelier], extras: written.includes(",") ? [] : others };
}
