import { corruptFile } from "../../model/errors.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";
import { isReadable } from "../biff/damage.js";
import { XlsCells } from "./cells.js";
import type { Globals } from "./globals.js";
import { isBof, Substream, Type } from "./record-types.js";
import { XlsRecords, type XlsStream } from "./records.js";
import { SheetSettings } from "./sheet-settings.js";

export interface SheetPlace {
  readonly start: number;
  /** Where the next sheet starts. Damage that throws the records out of step shows there at the latest. */
  readonly end: number;
  readonly globals: Globals;
}

const BYTES_PER_STEP = 1 << 18;
/** In a MulRk record. */
const FEWEST_BYTES_PER_CELL = 6;

/** Reads a sheet's substream, and yields the share done. */
export function* readWorksheet(stream: XlsStream, place: SheetPlace, builder: SheetBuilder): Generator<number> {
  const { start, end, globals } = place;
  const records = new XlsRecords(stream, start, end);
  records.next();
  const kind = records.skip(2).u16();
  // A chart's cell records are its cache of plotted values.
  if (kind === Substream.Chart || kind === Substream.Module) return;

  const cells = new XlsCells(records, builder, globals.styles);
  const settings = new SheetSettings(builder.facts);
  const readExtra = (): void => settings.accept(records);
  let isWhole = true;

  /** Whether there is more. */
  const readSome = (): boolean => {
    for (const stop = records.position + BYTES_PER_STEP; records.position < stop; ) {
      if (!records.next()) throw corruptFile(`the sheet ${builder.info.name} is cut off`);
      if (cells.accept()) continue;
      if (records.type === Type.EOF) return false;
      if (isBof(records.type)) records.skipSubstream();
      else if (!isReadable(readExtra)) isWhole = false;
    }
    return true;
  };

  builder.expectCells((end - start) / FEWEST_BYTES_PER_CELL);
  while (readSome()) yield (records.position - start) / (end - start);
  if (!isWhole)
    builder.warn({
      code: "DAMAGED_PART",
      message: `Some settings of the sheet ${builder.info.name} could not be read.`,
    });
}
