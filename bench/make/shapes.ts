import { type Dice, times } from "./dice.js";
import { type Cell, headerRow, type Sheet, table } from "./sheet.js";
import { ledger, tickets, wide } from "./tables.js";

/** A kind of workbook that could make cost grow faster than the input. */
export interface Shape {
  /** What grows. */
  readonly unit: string;
  /** The smaller size. The other is ten times this. */
  readonly size: number;
  make(dice: Dice, size: number): Sheet[];
}

const SMALL_HEADER = ["Item", "Count", "Price"];
const smallRow = (dice: Dice): Cell[] => [dice.name(), dice.below(100), dice.below(10_000) / 100];

/** Each label is merged over two rows. */
function merges(dice: Dice, count: number): Sheet[] {
  const sheet = table(["Group", ...SMALL_HEADER], count * 2, (row) => [
    row % 2 ? null : dice.name(),
    ...smallRow(dice),
  ]);
  return [{ ...sheet, merges: times(count, (at) => `A${2 * at + 2}:A${2 * at + 3}`) }];
}

/** A title, a header, four rows and two empty ones, over and over. */
function smallTables(dice: Dice, count: number): Sheet[] {
  const row = (at: number): Cell[] => {
    const place = (at - 1) % 8;
    if (place === 0) return headerRow([`Depot ${dice.name()}`]);
    if (place === 1) return headerRow(SMALL_HEADER);
    return place < 6 ? smallRow(dice) : [];
  };
  return [{ name: "Data", height: count * 8, width: SMALL_HEADER.length, row }];
}

function sheets(dice: Dice, count: number): Sheet[] {
  return times(count, (at) => ({ ...table(SMALL_HEADER, 20, () => smallRow(dice)), name: `Week ${at + 1}` }));
}

function distinctStrings(dice: Dice, count: number): Sheet[] {
  const names = ["Key", "Token", "Parent", "Owner", "Tag"];
  const code = (): string => `${dice.name()}-${dice.below(2 ** 32).toString(36)}`;
  return [table(names, count / names.length, () => names.map(code))];
}

function chinese(dice: Dice, rows: number): Sheet[] {
  return [table(["编号", "标题", "说明"], rows, (row) => [row, dice.chineseSentence(), dice.chineseSentence()])];
}

/** 32,767 characters are the most that a cell holds. Each cell has a letter of its own, which no cache has seen. */
function oneLetter(_: Dice, length: number): Sheet[] {
  const run = (row: number): string => String.fromCharCode(95 + row).repeat(Math.min(length, 32_767));
  return [table(["Id", "Sequence"], 26, (row) => [`R${row}`, run(row)])];
}

export const SHAPES: Readonly<Record<string, Shape>> = {
  columns: { unit: "columns, of 50 rows", size: 1600, make: (dice, size) => [wide(dice, 50, size)] },
  merges: { unit: "merges", size: 50_000, make: merges },
  tables: { unit: "small tables on a sheet", size: 5000, make: smallTables },
  sheets: { unit: "sheets", size: 500, make: sheets },
  distinct: { unit: "strings, all distinct", size: 100_000, make: distinctStrings },
  inline: {
    unit: "rows of inline strings",
    size: 10_000,
    make: (dice, size) => [{ ...tickets(dice, size), hasInlineStrings: true }],
  },
  chinese: { unit: "rows of Chinese text", size: 5000, make: chinese },
  letter: { unit: "of one letter, in each of 26 cells", size: 3277, make: oneLetter },
  tokenizer: { unit: "rows, with a caller's slow tokenizer", size: 1000, make: (dice, size) => [ledger(dice, size)] },
};
