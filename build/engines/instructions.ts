import type { Cursor } from "./wasm-binary.js";

/** An instruction with the prefix 0xfc has that in its upper byte. */
export const Op = {
  Loop: 0x03,
  If: 0x04,
  End: 0x0b,
  BranchTable: 0x0e,
  Call: 0x10,
  CallIndirect: 0x11,
  GlobalGet: 0x23,
  GlobalSet: 0x24,
  I32Const: 0x41,
  F32Const: 0x43,
  F64Const: 0x44,
  I32LessThan: 0x48,
  I32Subtract: 0x6b,
  I32ShiftRight: 0x76,
  MemoryCopy: 0xfc0a,
  MemoryFill: 0xfc0b,
} as const;

const PREFIX = 0xfc;

/** How many numbers follow each instruction. */
const IMMEDIATES: readonly (readonly [first: number, last: number, count: number])[] = [
  [0x00, 0x01, 0], // unreachable, nop
  [0x02, 0x04, 1], // block, loop, if
  [0x05, 0x05, 0], // else
  [0x0b, 0x0b, 0], // end
  [0x0c, 0x0d, 1], // br, br_if
  [0x0f, 0x0f, 0], // return
  [0x10, 0x10, 1], // call
  [0x11, 0x11, 2], // call_indirect
  [0x1a, 0x1b, 0], // drop, select
  [0x1c, 0x1c, 2], // select with a type
  [0x20, 0x26, 1], // locals, globals and tables
  [0x28, 0x3e, 2], // loads and stores
  [0x3f, 0x42, 1], // memory.size, memory.grow, whole constants
  [0x45, 0xc4, 0], // arithmetic
  [0xd0, 0xd0, 1], // ref.null
  [0xd1, 0xd1, 0], // ref.is_null
  [0xd2, 0xd2, 1], // ref.func
  [0xfc00, 0xfc07, 0], // saturating truncation
  [0xfc0a, 0xfc0a, 2], // memory.copy
  [0xfc0b, 0xfc0b, 1], // memory.fill
  [0xfc0f, 0xfc11, 1], // table.grow, table.size, table.fill
];

/** Steps over one instruction. One that the engines do not use today stops the build, so that none is misread. */
export function readInstruction(cursor: Cursor): number {
  const first = cursor.byte();
  const op = first === PREFIX ? (PREFIX << 8) | cursor.number() : first;
  if (op === Op.F32Const || op === Op.F64Const) {
    cursor.at += op === Op.F32Const ? 4 : 8;
    return op;
  }
  const count =
    op === Op.BranchTable ? cursor.number() + 1 : IMMEDIATES.find(([from, to]) => op >= from && op <= to)?.[2];
  if (count === undefined)
    throw new Error(`Add the instruction 0x${op.toString(16)} to build/engines/instructions.ts.`);
  for (let read = 0; read < count; read++) cursor.number();
  return op;
}
