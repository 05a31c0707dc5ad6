import { expect } from "vitest";
import { type OpenOptions, openWorkbook, type Sheet, type Warning } from "../../src/index.js";

export const bytesOf = (file: string | Uint8Array) =>
  typeof file === "string" ? new TextEncoder().encode(file) : file;

/** The filled cells of each row up to the last filled one, with null for an empty cell. */
export function gridOf(sheet: Sheet, member: "value" | "text" | "type" = "value") {
  const grid: unknown[][] = [];
  for (const cell of [...sheet.rows()].flatMap((row) => row.cells)) {
    grid[cell.row - 1] ??= [];
    grid[cell.row - 1][cell.column - 1] = cell[member];
  }
  return Array.from(grid, (row = []) => Array.from(row, (value) => value ?? null));
}

export async function read(file: string | Uint8Array, options: OpenOptions = {}) {
  const warnings: Warning[] = [];
  const workbook = await openWorkbook(bytesOf(file), { ...options, onWarning: (warning) => warnings.push(warning) });
  const sheet = await workbook.sheet(0);
  return { workbook, sheet, warnings, values: gridOf(sheet), texts: gridOf(sheet, "text") };
}

export function failure(code: string, words: string | RegExp = "") {
  return { code, message: typeof words === "string" ? expect.stringContaining(words) : expect.stringMatching(words) };
}

/** Node decodes code pages but cannot encode them, so this searches the decoder for each character. */
export function encode(text: string, encoding: string): Uint8Array {
  const decode = (bytes: number[]) => new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
  const codes = new Map<string, number[]>();
  const wanted = new Set(text);
  for (let first = 0; first < 256; first++) codes.set(decode([first]), [first]);
  const decoder = new TextDecoder(encoding);
  for (let pair = 0x8140; pair <= 0xfefe && [...wanted].some((character) => !codes.has(character)); pair++) {
    const character = decoder.decode(Uint8Array.of(pair >> 8, pair & 0xff));
    if (!codes.has(character)) codes.set(character, [pair >> 8, pair & 0xff]);
  }
  return Uint8Array.from([...text].flatMap((character) => codes.get(character) ?? []));
}
