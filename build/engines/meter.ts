import { STEPS_A_TICK, TICK_TABLE } from "../../src/platform/engines/program.js";
import { Op, readInstruction } from "./instructions.js";
import {
  type Bytes,
  Cursor,
  joined,
  name,
  readSections,
  Section,
  type Sections,
  signed,
  sized,
  unsigned,
  vector,
  writeSections,
} from "./wasm-binary.js";

const Type = { I32: 0x7f, FunctionReference: 0x70, Function: 0x60, None: 0x40 } as const;
const Kind = { Function: 0, Table: 1 } as const;
const HAS_MAXIMUM = 1;
const MUTABLE = 1;
const PAGES_IN_MB = 16;
/** Copying 64 bytes takes about as long as a turn of a loop. */
const STEP_BYTES_SHIFT = 6;

/** Three whole numbers and no result, as SQLite calls a function of ours. */
const CALLBACK_TYPE = [Type.Function, 3, Type.I32, Type.I32, Type.I32, 0];

/** A module that exports the function that it imports. Only such a function can be put in a table. */
export const CALLBACK_MODULE = writeSections([
  [Section.Type, vector([CALLBACK_TYPE])],
  [Section.Import, vector([joined(name("host"), name("callback"), [Kind.Function, 0])])],
  [Section.Export, vector([joined(name("callback"), [Kind.Function, 0])])],
]);

/**
 * Makes a module that can be stopped without a thread. It counts the turns of its loops and the bytes that it copies,
 * and every so often calls the function in an exported table, which may throw. Neither engine has such a hook of its
 * own. All that is added comes last in its section, so no index changes.
 */
export function metered(module: Uint8Array, mostMb: number): Uint8Array {
  const sections = readSections(module);
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(module as BufferSource));
  if (imports.some(({ kind }) => kind !== "function")) throw new Error("Only functions may be imported.");

  const counter = [Type.I32, MUTABLE, Op.I32Const, ...signed(STEPS_A_TICK), Op.End];
  const stepsLeft = unsigned(append(sections, Section.Global, counter));
  const length = unsigned(append(sections, Section.Global, counter));
  const table = unsigned(append(sections, Section.Table, [Type.FunctionReference, HAS_MAXIMUM, 1, 1]));
  append(sections, Section.Export, joined(name(TICK_TABLE), [Kind.Table], table));
  const callbackType = unsigned(append(sections, Section.Type, CALLBACK_TYPE));
  const tickType = unsigned(append(sections, Section.Type, [Type.Function, 0, 0]));
  const tick = unsigned(imports.length + append(sections, Section.Function, tickType));

  const zero = [Op.I32Const, 0];
  const left = [Op.GlobalGet, ...stepsLeft];
  const spend = (steps: number[]): number[] => [...left, ...steps, Op.I32Subtract, Op.GlobalSet, ...stepsLeft];
  const tickIfDue = [...left, ...zero, Op.I32LessThan, Op.If, Type.None, Op.Call, ...tick, Op.End];
  const inLoop = [...spend([Op.I32Const, 1]), ...tickIfDue];
  const copySteps = [Op.GlobalGet, ...length, Op.I32Const, STEP_BYTES_SHIFT, Op.I32ShiftRight];
  const beforeCopy = [Op.GlobalSet, ...length, ...spend(copySteps), Op.GlobalGet, ...length];
  replace(sections, Section.Code, (code) =>
    vector(Array.from({ length: code.number() }, () => sized(meteredBody(code.sized(), inLoop, beforeCopy)))),
  );

  // The callback's first argument is what is left, which a long copy takes far below zero.
  const callBack = [...left, ...zero, ...zero, ...zero, Op.CallIndirect, ...callbackType, ...table];
  const refill = [Op.I32Const, ...signed(STEPS_A_TICK), Op.GlobalSet, ...stepsLeft];
  append(sections, Section.Code, sized(joined(vector([]), callBack, refill, [Op.End])));

  replace(sections, Section.Memory, (memories) => {
    const [count, , firstPages] = [memories.number(), memories.byte(), memories.number()];
    if (count !== 1) throw new Error("The module must have one memory.");
    return vector([[HAS_MAXIMUM, ...unsigned(firstPages), ...unsigned(mostMb * PAGES_IN_MB)]]);
  });
  return writeSections(sections);
}

function meteredBody(body: Bytes, inLoop: Bytes, beforeCopy: Bytes): Uint8Array {
  const cursor = new Cursor(body);
  // Each run of locals is a count and a type.
  for (let numbers = 2 * cursor.number(); numbers > 0; numbers--) cursor.number();
  const parts: Bytes[] = [];
  let copied = 0;
  const insert = (at: number, code: Bytes): void => {
    parts.push(body.slice(copied, at), code);
    copied = at;
  };
  while (!cursor.isAtEnd) {
    const start = cursor.at;
    const op = readInstruction(cursor);
    if (op === Op.Loop) insert(cursor.at, inLoop);
    else if (op === Op.MemoryCopy || op === Op.MemoryFill) insert(start, beforeCopy);
  }
  return joined(...parts, body.slice(copied));
}

function replace(sections: Sections, id: number, rewrite: (content: Cursor) => Bytes): void {
  const section = sections.find(([found]) => found === id);
  if (!section) throw new Error(`The module has no section ${id}.`);
  section[1] = rewrite(new Cursor(section[1]));
}

/** Gives the item's place in its section. */
function append(sections: Sections, id: number, item: Bytes): number {
  let count = 0;
  replace(sections, id, (items) => {
    count = items.number();
    return joined(unsigned(count + 1), items.rest(), item);
  });
  return count;
}
