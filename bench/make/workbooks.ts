import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Dice } from "./dice.js";
import { SHAPES } from "./shapes.js";
import type { Sheet } from "./sheet.js";
import { ledger, tickets, wide } from "./tables.js";
import { csv, ods } from "./textual.js";
import { xls } from "./xls.js";
import { xlsb } from "./xlsb.js";
import { xlsx } from "./xlsx.js";

const SEED = Number(process.env.SEED ?? 1);
const FOLDER = fileURLToPath(new URL(`../workbooks/seed-${SEED}`, import.meta.url));

type Content = (dice: Dice) => Sheet[];
type Writer = (sheets: readonly Sheet[]) => string | Uint8Array | Promise<Uint8Array>;

const WRITERS: Readonly<Record<string, Writer>> = { xlsx, xlsb, xls, ods, csv };
const CONTENTS: Record<string, Content> = {
  small: (dice) => [ledger(dice, 200)],
  ledger: (dice) => [ledger(dice, 100_000)],
  "ledger-40k": (dice) => [ledger(dice, 40_000)],
  "ledger-65k": (dice) => [ledger(dice, 65_000)],
  "ledger-10x": (dice) => [ledger(dice, 1_000_000)],
  tickets: (dice) => [tickets(dice, 30_000)],
  wide: (dice) => [wide(dice, 3000, 300)],
};
for (const [name, { size, make }] of Object.entries(SHAPES)) {
  CONTENTS[name] = (dice) => make(dice, size);
  CONTENTS[`${name}-10x`] = (dice) => make(dice, size * 10);
}

/** The path of a workbook such as "ledger.xlsb", which is made on first use. */
export async function workbook(file: string): Promise<string> {
  const path = join(FOLDER, file);
  if (existsSync(path)) return path;
  console.error(`Making ${file}`);
  const [name, format] = file.split(".");
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.part`, await WRITERS[format](CONTENTS[name](new Dice(SEED))));
  renameSync(`${path}.part`, path);
  return path;
}
