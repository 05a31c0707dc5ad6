import { toMatrix } from "../values/areas.js";
import { toBoolean } from "../values/coerce.js";
import { Declined } from "../values/interruptions.js";
import { Matrix } from "../values/matrix.js";
import { ErrorValue, WRONG_TYPE } from "../values/scalars.js";
import type { Value } from "../values/values.js";
import { type Definitions, define } from "./definition.js";

const NOTHING_LEFT = ErrorValue.of("#CALC!");

/** Through the engine, these would lose their empty cells, or get no bound on their size. */
export const ARRAYS: Definitions = {
  TRANSPOSE: define<[Value]>("a", ([value], { cells }) => {
    const matrix = toMatrix(value, cells);
    return Matrix.of(matrix.width, matrix.height, (row, column) => matrix.at(column, row));
  }),
  SEQUENCE: define<(number | undefined)[]>("?nnnn", ([rows = 1, columns = 1, start = 1, step = 1]) => {
    const [height, width] = [Math.trunc(rows), Math.trunc(columns)];
    if (height < 1 || width < 1) return height < 0 || width < 0 ? WRONG_TYPE : NOTHING_LEFT;
    return Matrix.of(height, width, (row, column) => start + (row * width + column) * step);
  }),
  FILTER: define<[Value, Value, Value?]>("aa?a", ([given, conditions, ifEmpty = NOTHING_LEFT], { cells }) => {
    const [matrix, mask] = [toMatrix(given, cells), toMatrix(conditions, cells)];
    const byRows = mask.width === 1 && mask.height === matrix.height;
    if (!byRows && !(mask.height === 1 && mask.width === matrix.width)) return WRONG_TYPE;
    const kept = mask.values.slice(0, mask.storedCount).flatMap((value, at) => (toBoolean(value) ? at : []));
    if (kept.length === 0) return ifEmpty;
    if (mask.storedRows < mask.height && kept.at(-1) === mask.storedRows - 1) {
      throw new Declined("FILTER keeps the empty rows below the sheet's last");
    }
    return byRows
      ? Matrix.of(kept.length, matrix.width, (row, column) => matrix.at(kept[row], column))
      : Matrix.of(matrix.height, kept.length, (row, column) => matrix.at(row, kept[column]), matrix.storedRows);
  }),
};
