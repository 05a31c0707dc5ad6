/** Looking up three digits at a time is several times as fast as converting and padding them. */
const PLAIN = Array.from({ length: 1000 }, (_, number) => String(number));
const afterComma = new Array<string>(1000);
const afterPoint = new Array<string>(1000);

/** 1234567 → "1,234,567" */
export function withThousands(integer: number): string {
  if (integer < 1000) return PLAIN[integer];
  const thousands = Math.floor(integer / 1000);
  const rest = integer - thousands * 1000;
  afterComma[rest] ??= `,${PLAIN[rest].padStart(3, "0")}`;
  return withThousands(thousands) + afterComma[rest];
}

export function wholeDigits(integer: number): string {
  return integer < 1000 ? PLAIN[integer] : String(integer);
}

/** 50 → ".05", and 0 → "" */
export function thousandths(count: number): string {
  afterPoint[count] ??= count === 0 ? "" : `.${PLAIN[count].padStart(3, "0").replace(/0+$/, "")}`;
  return afterPoint[count];
}
