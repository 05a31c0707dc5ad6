import type { SheetData } from "../model/sheet-data.js";
import type { Workbook } from "../model/workbook.js";
import { filesByWorkbook } from "../open/workbook-file.js";

interface Entry {
  readonly stamp: string;
  readonly opening: Promise<Workbook>;
  workbook?: Workbook;
  /** A workbook holds its sheets only weakly. These are what spares the next call from reading them again. */
  sheets: readonly SheetData[];
}

const MOST_WORKBOOKS = 16;
const MOST_BYTES = 2 ** 29;
const BYTES_PER_CELL = 17;
/** An estimate: strings do not say how long they are without being decoded. */
const BYTES_PER_STRING = 100;

/** Open workbooks with their sheets, bounded in number and size. The one used longest ago goes first. */
export class WorkbookCache {
  /** In the order of their last use. */
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly mostWorkbooks = MOST_WORKBOOKS,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  /** @param stamp Differs when the file has changed, which is then opened anew. */
  async get(key: string, stamp: string, open: () => Promise<Workbook>): Promise<Workbook> {
    const known = this.entries.get(key);
    const entry: Entry = known?.stamp === stamp ? known : { stamp, opening: open(), sheets: [] };
    this.entries.delete(key);
    this.entries.set(key, entry);
    try {
      entry.workbook = await entry.opening;
      return entry.workbook;
    } catch (error) {
      if (this.entries.get(key) === entry) this.entries.delete(key);
      throw error;
    }
  }

  tidy(): void {
    let count = 0;
    let bytes = 0;
    for (const [key, entry] of [...this.entries].reverse()) {
      const file = entry.workbook && filesByWorkbook.get(entry.workbook);
      if (!file) continue;
      entry.sheets = file.sheetsInMemory();
      const size = file.size + sizeOf(entry.sheets);
      if (count < this.mostWorkbooks && bytes + size <= this.mostBytes) {
        count++;
        bytes += size;
      } else this.entries.delete(key);
    }
  }
}

function sizeOf(sheets: readonly SheetData[]): number {
  const shared = (sheets[0]?.parts.sharedStrings.length ?? 0) * BYTES_PER_STRING;
  return sheets.reduce(
    (size, { cells, parts }) =>
      size + cells.count * BYTES_PER_CELL + (parts.ownStrings.length + parts.formulas.length) * BYTES_PER_STRING,
    shared,
  );
}
