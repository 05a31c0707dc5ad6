import type { Rect } from "../../model/address.js";
import type { SheetFacts } from "../../model/sheet-facts.js";
import type { Fields } from "../biff/fields.js";
import { rectOf } from "../biff/ranges.js";
import { Type } from "./record-types.js";
import type { XlsRecords } from "./records.js";

const ROW_LEVEL = 0x07;
const ROW_HIDDEN = 0x20;
const COLUMN_HIDDEN = 0x01;
const SUMMARY_BELOW = 0x40;
const FROZEN = 0x08;
const RANGE_BYTES = 8;

/** Reads what a sheet says of its rows, columns, panes and merges. */
export class SheetSettings {
  private readonly facts: SheetFacts;
  private windows = 0;
  private isFrozen = false;

  constructor(facts: SheetFacts) {
    this.facts = facts;
  }

  accept(record: XlsRecords): void {
    const { facts } = this;
    switch (record.type) {
      case Type.Row: {
        const row = record.u16() + 1;
        const flags = record.skip(10).u16();
        if (flags & ROW_HIDDEN) facts.hiddenRows.set(row, row);
        facts.rowLevels.set(row, row, flags & ROW_LEVEL);
        break;
      }
      case Type.ColInfo: {
        const first = record.u16() + 1;
        const last = record.u16() + 1;
        if (record.skip(4).u8() & COLUMN_HIDDEN) facts.hiddenColumns.set(first, last);
        break;
      }
      case Type.WsBool:
        facts.summaryBelow = (record.u8() & SUMMARY_BELOW) !== 0;
        break;
      case Type.Window2:
        this.isFrozen = ++this.windows === 1 && (record.u8() & FROZEN) !== 0;
        break;
      case Type.Pane:
        if (!this.isFrozen) break;
        facts.frozenColumns = record.u16();
        facts.frozenRows = record.u16();
        break;
      case Type.MergeCells:
        for (record.skip(2); record.remaining >= RANGE_BYTES; ) {
          const merge = readRange(record);
          if (merge.top < merge.bottom || merge.left < merge.right) facts.merges.push(merge);
        }
    }
  }
}

/** A Ref8 structure. */
export function readRange(fields: Fields): Rect {
  return rectOf(fields.u16(), fields.u16(), fields.u16(), fields.u16());
}
