import { DEFAULT_LIMITS } from "../../model/limits.js";
import type { SheetState } from "../../model/sheet-info.js";
import { HtmlTokens } from "./html-tokens.js";

export interface ListedSheet {
  readonly name: string;
  readonly state: SheetState;
  /** The file name of the page that holds it: "sheet001.htm". */
  readonly page: string | undefined;
}

/** The sheets that Excel lists in a comment at the head of a page. */
export function listedSheets(html: string): ListedSheet[] {
  return html
    .split(/<x:ExcelWorksheet>/i)
    .slice(1)
    .map((entry, index) => {
      const visible = /<x:Visible>(\w+)/i.exec(entry)?.[1];
      return {
        name: decoded(/<x:Name>([^<]{1,500})/i.exec(entry)?.[1] ?? "").trim() || `Sheet${index + 1}`,
        state: visible === "SheetHidden" ? "hidden" : visible === "SheetVeryHidden" ? "veryHidden" : "visible",
        page: /<x:WorksheetSource\s+HRef=["']?([^"'>]+)/i.exec(entry)?.[1].split(/[/:]/).at(-1),
      };
    });
}

function decoded(html: string): string {
  const pieces: string[] = [];
  const tokens = new HtmlTokens({ open() {}, close() {}, text: (piece) => pieces.push(piece) }, DEFAULT_LIMITS);
  tokens.write(html);
  tokens.end();
  return pieces.join("");
}
