import { partOf } from "../values/areas.js";
import { Declined } from "../values/interruptions.js";
import { broadcast, Matrix } from "../values/matrix.js";
import { ErrorValue, NOT_AVAILABLE, type Scalar } from "../values/scalars.js";
import { Reference, type Value } from "../values/values.js";
import { type Definition, type Definitions, define } from "./definition.js";

const TYPE_NUMBERS: Readonly<Record<string, number>> = { string: 2, boolean: 4 };
const ERROR_TYPE = 16;
const ARRAY_TYPE = 64;

function test(holds: (value: Scalar) => boolean): Definition {
  return define<[Scalar]>("e", ([value]) => holds(value));
}

export const INFORMATION: Definitions = {
  NA: define("", () => NOT_AVAILABLE),
  ISBLANK: test((value) => value === null),
  ISNUMBER: test((value) => typeof value === "number"),
  ISTEXT: test((value) => typeof value === "string"),
  ISNONTEXT: test((value) => typeof value !== "string"),
  ISLOGICAL: test((value) => typeof value === "boolean"),
  ISERROR: test((value) => value instanceof ErrorValue),
  ISERR: test((value) => value instanceof ErrorValue && value !== NOT_AVAILABLE),
  ISNA: test((value) => value === NOT_AVAILABLE),
  ISREF: define<[Value]>("r", ([value]) => value instanceof Reference),
  "ERROR.TYPE": define<[Scalar]>("e", ([value]) => {
    if (!(value instanceof ErrorValue)) return NOT_AVAILABLE;
    if (!ErrorValue.CLASSIC.includes(value)) throw new Declined(`ERROR.TYPE of ${value.code} is not supported`);
    return ErrorValue.CLASSIC.indexOf(value) + 1;
  }),
  TYPE: define<[Value]>("r", ([given], context, mode) => {
    const value = context.read(given, mode === "array" ? mode : "unsure");
    if (value instanceof Matrix) return ARRAY_TYPE;
    return value instanceof ErrorValue ? ERROR_TYPE : (TYPE_NUMBERS[typeof value] ?? 1);
  }),
  N: ofFirstCell((value) => (typeof value === "string" ? 0 : Number(value))),
  T: ofFirstCell((value) => (typeof value === "string" ? value : "")),
};

/** N and T look at the first cell of a range, even in an array formula. */
function ofFirstCell(convert: (value: Scalar) => Scalar): Definition {
  const keepingErrors = (value: Scalar): Scalar => (value instanceof ErrorValue ? value : convert(value));
  return define<[Value]>("r", ([given], context) => {
    const value = context.read(given instanceof Reference ? partOf(given, 0, 0) : given, "array");
    return value instanceof Matrix ? broadcast([value], ([item]) => keepingErrors(item)) : keepingErrors(value);
  });
}
