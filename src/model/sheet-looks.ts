import type { CellFormatting } from "./cell.js";
import { NO_CELL } from "./cell-store.js";
import { asFill, asFontColour, type Colour } from "./colour.js";
import type { RuleLooks, RuleQuestion } from "./conditional-formats.js";
import type { SheetData } from "./sheet-data.js";
import type { StyleFacts } from "./style.js";

/** What marks a cell out to the eye. */
export type DrawnLook = Pick<StyleFacts, "fillColour" | "fontColour" | "bold" | "strike">;

/** A look as callers see it; undefined for a plain one. */
export function formattingOf({ fillColour, fontColour, bold, strike }: DrawnLook): CellFormatting | undefined {
  if (!(fillColour || fontColour || bold || strike)) return undefined;
  return {
    ...(fillColour !== "" && { fill: fillColour }),
    ...(fontColour !== "" && { fontColor: fontColour }),
    ...(bold && { bold }),
    ...(strike && { strike }),
  };
}

/** The places of a sheet as they are drawn: their own style, with conditional formats over it. */
export class SheetLooks {
  constructor(
    readonly sheet: SheetData,
    private readonly rules?: RuleLooks,
  ) {}

  static async withRules(sheet: SheetData, where: Omit<RuleQuestion, "aspects">): Promise<SheetLooks> {
    const rules = await sheet.facts.askRules?.({ ...where, aspects: ["fillColour", "fontColour", "strike"] });
    return new SheetLooks(sheet, rules);
  }

  of(cell: number, row: number): DrawnLook {
    const own = this.sheet.style(cell);
    const ruled = this.rules?.at(row, this.sheet.cells.columns[cell]);
    if (!ruled) return own;
    return {
      fillColour: asFill(ruled.fillColour ?? own.fillColour),
      fontColour: asFontColour(ruled.fontColour ?? own.fontColour),
      bold: own.bold,
      strike: ruled.strike ?? own.strike,
    };
  }

  /** Of any place, filled or not. A merge is drawn as its first cell is. */
  fillAt(row: number, column: number): Colour {
    const { sheet } = this;
    const merge = sheet.mergeAt(row, column);
    const top = merge?.top ?? row;
    const left = merge?.left ?? column;
    const ruled = this.rules?.at(top, left)?.fillColour;
    if (ruled !== undefined) return asFill(ruled);
    const cell = sheet.cells.find(top, left);
    return cell === NO_CELL ? sheet.facts.blankFills.at(top, left) : sheet.style(cell).fillColour;
  }

  /** The cell that shows at a place, which may be merged from elsewhere; or `NO_CELL`. */
  cellAt(row: number, column: number): number {
    const { sheet } = this;
    const merge = sheet.mergeAt(row, column);
    return sheet.cells.find(merge?.top ?? row, merge?.left ?? column);
  }
}
