import type { init, NewFile } from "excelize-wasm";
import { messageOf, SheetchunkError } from "../../model/errors.js";
import { keepUntouched } from "../saved/keep-untouched.js";
import type { StoredSheet } from "./xml/workbook-xml.js";

/** excelize's functions and enums. */
export type Excelize = Awaited<ReturnType<typeof init>>;
/** A workbook that is open in excelize. A call that fails throws, so its `error` needs no look. */
export type ExcelizeFile = NewFile;

/** Above its own limit excelize unpacks a part to a temporary file, which WebAssembly has not. Ours have held by then. */
const NO_LIMIT = { UnzipSizeLimit: 2 ** 40, UnzipXMLSizeLimit: 2 ** 40 };

/** @param onCall Hears the name of each call before it is made. */
export function openInExcelize(
  excelize: Excelize,
  bytes: Uint8Array,
  onCall: (name: string, firstArgument: unknown) => void,
): ExcelizeFile {
  const file = answerOf("open the file", () => excelize.OpenReader(bytes, NO_LIMIT));
  return new Proxy(file, {
    get(target, name: string) {
      const member: unknown = Reflect.get(target, name);
      if (typeof member !== "function") return member;
      return (...args: unknown[]) => {
        onCall(name, args[0]);
        return answerOf(`do ${name}`, () => member(...args));
      };
    },
  });
}

/**
 * Saves a file with all that excelize would drop from it.
 * @param given The bytes that it was opened from, which hold `sheets`.
 */
export function saveInExcelize(
  excelize: Excelize,
  file: ExcelizeFile,
  given: Uint8Array,
  sheets: readonly StoredSheet[],
): Uint8Array {
  return keepUntouched(given, file.WriteToBuffer().buffer as Uint8Array, (written) => {
    const untouched = openInExcelize(excelize, given, () => {});
    for (const { name, part } of sheets)
      if (written.includes(part)) untouched.GetCellValue(name, "A1", { RawCellValue: true });
    return untouched.WriteToBuffer().buffer as Uint8Array;
  });
}

function answerOf<Answer>(work: string, call: () => Answer): Answer {
  let reason: string | null | undefined;
  try {
    const answer = call() as (Answer & { error?: string | null }) | undefined;
    // A call that panics gives nothing.
    reason = answer ? answer.error : "it crashed, or ran out of memory";
    if (answer && !reason) return answer;
  } catch (error) {
    reason = messageOf(error);
  }
  throw new SheetchunkError("EDIT_FAILED", `excelize could not ${work}: ${reason}.`);
}
