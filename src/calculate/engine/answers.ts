import { formatAddress } from "../../model/address.js";
import type { EngineCommand } from "../../platform/engine-thread.js";
import { Declined } from "../values/interruptions.js";
import { checkSize, Matrix, MOST_ENGINE_VALUES } from "../values/matrix.js";
import { ErrorValue, type Scalar, UNKNOWN_NAME } from "../values/scalars.js";
import { CALLS, type EngineCall, type ScratchSheet } from "./scratch-sheet.js";

export type Answer = Scalar | Matrix | Declined;
export type RunCommands = (commands: readonly EngineCommand[]) => Promise<unknown[]>;

/** What `getCellType` gives, as Excel's TYPE does. */
const EngineType = { Number: 1, Boolean: 4, Error: 16 } as const;

/** The engine's own text of a number has at most 15 digits, and some wrong. Joined to "", a number has all its digits. */
const AS_TEXT = '&""';

/** Calls with one value for an answer, all in one model. */
export async function answerValues(
  calls: readonly EngineCall[],
  sheet: ScratchSheet,
  run: RunCommands,
): Promise<Answer[]> {
  const inputs = calls.map(
    (one, at): EngineCommand => ["setUserInput", CALLS, at + 1, 1, `=${sheet.callText(one)}${AS_TEXT}`],
  );
  const reads = calls.flatMap((_, at): EngineCommand[] => [
    ["getCellType", CALLS, at + 1, 1],
    ["getFormattedCellValue", CALLS, at + 1, 1],
  ]);
  const replies = (await run([...sheet.commands, ...inputs, ["evaluate"], ...reads])).slice(-reads.length);
  return calls.map(({ name, gives }, at) => {
    const type = gives === "number" ? EngineType.Number : gives === "boolean" ? EngineType.Boolean : undefined;
    return readValue(name, replies[2 * at] === EngineType.Error ? EngineType.Error : type, String(replies[2 * at + 1]));
  });
}

/** An array spills over cells that are not known beforehand, so its call has a model of its own. */
export async function answerArray(call: EngineCall, sheet: ScratchSheet, run: RunCommands): Promise<Answer> {
  const input: EngineCommand = ["setUserInput", CALLS, 1, 1, `=${sheet.callText(call)}`];
  const structure = (await run([...sheet.commands, input, ["evaluate"], ["getCellArrayStructure", CALLS, 1, 1]])).at(
    -1,
  );
  const [width, height] = (structure as { DynamicAnchor?: [number, number] }).DynamicAnchor ?? [1, 1];
  checkSize(width * height, MOST_ENGINE_VALUES);
  const places = Array.from({ length: width * height }, (_, at) => [1 + Math.floor(at / width), 1 + (at % width)]);
  const replies = await run([
    ...places.map(
      ([row, column]): EngineCommand => [
        "setUserInput",
        CALLS,
        row,
        width + column,
        `=${formatAddress(row, column)}${AS_TEXT}`,
      ],
    ),
    ["evaluate"],
    ...places.map(([row, column]): EngineCommand => ["getCellType", CALLS, row, column]),
    ...places.map(([row, column]): EngineCommand => ["getFormattedCellValue", CALLS, row, width + column]),
  ]);
  const [types, texts] = [replies.slice(-2 * places.length), replies.slice(-places.length)];
  const values = texts.map((text, at) => readValue(call.name, types[at], String(text)));
  const declined = values.find((value) => value instanceof Declined);
  return declined ?? (values.length === 1 ? values[0] : new Matrix(values as Scalar[], width));
}

function readValue(name: string, type: unknown, text: string): Scalar | Declined {
  const failed = (): Declined => new Declined(`the engine cannot calculate ${name} with these arguments`);
  if (type === EngineType.Error) {
    // Besides Excel's errors it has its own, such as #N/IMPL!, which IFERROR must never get to see.
    return ErrorValue.CLASSIC.find((error) => error.code === text && error !== UNKNOWN_NAME) ?? failed();
  }
  if (type === EngineType.Number) return text !== "" && Number.isFinite(Number(text)) ? Number(text) : failed();
  return type === EngineType.Boolean ? text === "TRUE" : text;
}
