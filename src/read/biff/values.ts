const ERRORS: Readonly<Record<number, string | undefined>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
  43: "#GETTING_DATA",
};

export function errorText(code: number): string {
  return ERRORS[code] ?? "#VALUE!";
}

const RK_HUNDREDTHS = 1;
const RK_INTEGER = 2;
const double = new DataView(new ArrayBuffer(8));

/** An RK number is two flags under 30 bits: an integer, or the top of a double. Either may count hundredths. */
export function rkNumber(rk: number): number {
  let value = rk >> 2;
  if (!(rk & RK_INTEGER)) {
    double.setInt32(0, rk & ~3);
    value = double.getFloat64(0);
  }
  return rk & RK_HUNDREDTHS ? value / 100 : value;
}
