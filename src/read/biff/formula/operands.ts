import type { Position } from "../../../model/address.js";
import type { Fields } from "../fields.js";
import { errorText } from "../values.js";
import { CellReferences } from "./cell-references.js";
import { arrayLiteral, booleanLiteral, numberLiteral, textLiteral } from "./constants.js";
import { tableReference } from "./table-references.js";
import { known, Ptg, type TokenLookups, undecodable } from "./tokens.js";

/** Where a formula is read. */
export interface Viewpoint {
  /** The cell that the tokens were stored for. */
  readonly origin: Position;
  readonly cell: Position;
  /** Shared formulas, names and validations hold references to other sheets as distances, not as places. */
  readonly isShared: boolean;
}

const LIST = 0x19;
/** By version. */
const UNUSED_AFTER_NAME: Readonly<Record<number, number>> = { 2: 5, 3: 8, 4: 8, 5: 12, 8: 2, 12: 2 };
const UNUSED_IN_ARRAY: Readonly<Record<number, number>> = { 2: 6, 3: 7, 4: 7, 5: 7, 8: 7, 12: 14 };

/** Reads the tokens that stand for a value: constants, references and names. */
export class Operands {
  readonly references: CellReferences;
  private readonly forPlaces: Position;
  private readonly forDistances: Position;
  private readonly forOtherSheets: Position;

  constructor(
    private readonly fields: Fields,
    private readonly extra: Fields,
    private readonly lookups: TokenLookups,
    { origin, cell, isShared }: Viewpoint,
  ) {
    this.references = new CellReferences(fields, lookups.version);
    this.forPlaces = { row: cell.row - origin.row, column: cell.column - origin.column };
    this.forDistances = { row: cell.row - 1, column: cell.column - 1 };
    this.forOtherSheets = isShared ? this.forDistances : this.forPlaces;
  }

  read(type: number): string {
    const { fields, lookups, references } = this;
    switch (type) {
      case Ptg.MissArg:
        return "";
      case Ptg.Str:
        return textLiteral(lookups.text(fields, lookups.version === 12 ? fields.u16() : fields.u8()));
      case Ptg.Err:
        return errorText(fields.u8());
      case Ptg.Bool:
        return booleanLiteral(fields.u8());
      case Ptg.Int:
        return String(fields.u16());
      case Ptg.Num:
        return numberLiteral(fields.f64());
      case Ptg.Array:
        fields.skip(UNUSED_IN_ARRAY[lookups.version]);
        return arrayLiteral(this.extra, lookups);
      case Ptg.Name:
        return known(lookups.name(this.nameIndex()));
      case Ptg.NameX:
        return known(lookups.linkedName(this.link(), this.nameIndex()));
      case Ptg.Ref:
        return references.cell(this.forPlaces);
      case Ptg.Area:
        return references.area(this.forPlaces);
      case Ptg.RefN:
        return references.cell(this.forDistances);
      case Ptg.AreaN:
        return references.area(this.forDistances);
      case Ptg.RefErr:
        return references.deleted(1);
      case Ptg.AreaErr:
        return references.deleted(2);
      case Ptg.Ref3d:
        return this.sheetPrefix() + references.cell(this.forOtherSheets);
      case Ptg.Area3d:
        return this.sheetPrefix() + references.area(this.forOtherSheets);
      case Ptg.RefErr3d:
      case Ptg.AreaErr3d:
        return this.sheetPrefix().replace(/^#REF!$/, "") + references.deleted(type === Ptg.RefErr3d ? 1 : 2);
      default:
        if (type === Ptg.Extended && lookups.version === 12 && fields.u8() === LIST)
          return tableReference(fields, lookups);
        throw undecodable();
    }
  }

  private nameIndex(): number {
    const index = this.fields.u16();
    this.fields.skip(UNUSED_AFTER_NAME[this.lookups.version]);
    return index;
  }

  private link(): number {
    if (this.lookups.version >= 8) return this.fields.u16();
    const link = this.fields.i16();
    this.fields.skip(8);
    return link;
  }

  private sheetPrefix(): string {
    const { fields, lookups } = this;
    return known(lookups.sheetPrefix(this.link(), lookups.version < 8 ? [fields.i16(), fields.i16()] : undefined));
  }
}
