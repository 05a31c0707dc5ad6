import { readFileSync } from "node:fs";
import * as SheetJS from "@e965/xlsx";
import { get_encoding } from "tiktoken";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { bold, xlsx } from "../../fixtures/xlsx.js";
import { folderOf } from "../cli/run.js";

const encoding = get_encoding("cl100k_base");
export const countTokens = (text: string): number => encoding.encode_ordinary(text).length;

/** Long enough for several chunks of more than 1,024 tokens. */
export const ORDERS = xlsx({
  name: "Orders",
  rows: [["Order", "Item", "Quantity"].map(bold), ...Array.from({ length: 400 }, (_, at) => [`N-${at}`, "Rope", at])],
});

function savedAs(bookType: SheetJS.BookType): Uint8Array {
  const sheet = SheetJS.utils.aoa_to_sheet([
    ["Part", "Stock"],
    ["Anchor", 12],
  ]);
  return SheetJS.write(SheetJS.utils.book_new(sheet, "Parts"), { bookType, type: "buffer" });
}

/** One table in each format, each under a name that it has in the wild. */
export const PARTS = {
  "parts.xlsm": savedAs("xlsm"),
  "parts.xlsb": savedAs("xlsb"),
  "OLD.XLS": savedAs("biff8"),
  "parts.ods": savedAs("ods"),
  "parts.fods": savedAs("fods"),
  "parts.csv": "Part,Stock\nAnchor,12\n",
  "parts.tsv": "Part\tStock\nAnchor\t12\n",
  "web-export.xls": savedAs("html"),
  "xml-export.xls": savedAs("xlml"),
};

/** A shared folder: the sample, the lock file of someone who has it open, and more. */
export function drive(more: Record<string, Uint8Array | string> = {}): string {
  return folderOf({ "ferries.xlsx": readFileSync(SAMPLE_PATH), "~$ferries.xlsx": new Uint8Array(165), ...more });
}
