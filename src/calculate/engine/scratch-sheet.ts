import { formatRange } from "../../model/address.js";
import type { EngineCommand } from "../../platform/engine-thread.js";
import type { EngineResult } from "../context.js";
import { Matrix } from "../values/matrix.js";
import { ErrorValue, type Scalar } from "../values/scalars.js";

export type EngineArgument = Scalar | Matrix | undefined;

/** One call of one function, with all its arguments known. */
export interface EngineCall {
  readonly name: string;
  readonly args: readonly EngineArgument[];
  readonly gives: EngineResult;
}

/** The engine's sheets: the arguments lie on the first, and the calls on the second. */
const ARGUMENTS = 0;
export const CALLS = 1;

/** The commands that set up a new model. It holds nothing of the workbook but the values that the calls are given. */
export class ScratchSheet {
  readonly commands: EngineCommand[] = [["reset"], ["newSheet"]];
  private readonly tops = new Map<string, number>();
  private nextRow = 1;

  /** @param idOf Equal for matrices with equal values, which are then entered once. */
  constructor(private readonly idOf: (matrix: Matrix) => number) {}

  /** `MEDIAN(Sheet1!A1:A9,2)` */
  callText({ name, args }: EngineCall): string {
    // Whole columns of two sheets pair up only if both are cut at the same row.
    const rowCount = Math.max(0, ...args.map((arg) => (arg instanceof Matrix ? arg.storedRows : 0)));
    const texts = args.map((arg) => {
      if (arg instanceof Matrix) return this.enter(arg, Math.min(arg.height, rowCount));
      return typeof arg === "string" ? `"${arg.replaceAll('"', '""')}"` : inputOf(arg ?? "");
    });
    return `${name}(${texts.join(",")})`;
  }

  private enter(matrix: Matrix, rowCount: number): string {
    const key = `${this.idOf(matrix)} ${rowCount}`;
    const top = this.tops.get(key) ?? this.nextRow;
    if (top === this.nextRow) {
      this.tops.set(key, top);
      this.nextRow += rowCount;
      for (let at = 0; at < matrix.storedCount; at++) {
        const value = matrix.values[at];
        // Without its mark, text such as "=1" or "12" would be read as if it had been typed.
        const input = typeof value === "string" ? `'${value}` : inputOf(value);
        const [row, column] = [top + Math.floor(at / matrix.width), 1 + (at % matrix.width)];
        if (value !== null) this.commands.push(["setUserInput", ARGUMENTS, row, column, input]);
      }
    }
    const last = { top: top + rowCount - 1, bottom: top + rowCount - 1, left: matrix.width, right: matrix.width };
    return `Sheet1!A${top}:${formatRange(last)}`;
  }
}

function inputOf(value: Scalar): string {
  if (value instanceof ErrorValue) return value.code;
  return value === null ? "0" : String(value).toUpperCase();
}
