import { Job } from "../../job/job.js";
import { WorkbookFile } from "../../open/workbook-file.js";
import type { OpenOptions } from "../../options/options.js";
import { findMainPart } from "../../read/ooxml/relationships.js";
import type { WorkbookReader } from "../../read/reader.js";
import { locateSheets } from "../../read/xlsx/sheet-parts.js";
import { readTree } from "../../read/xml/tree.js";
import { PackageParts } from "../edit/package-parts.js";

/** A workbook before or after an edit, both as our reader has it and as parts. */
export interface Version {
  readonly bytes: Uint8Array;
  readonly job: Job;
  readonly reader: WorkbookReader;
  readonly parts: PackageParts;
  readonly mainPart: string;
  /** By sheet index, as are the ids. */
  readonly sheetParts: readonly (string | undefined)[];
  readonly sheetIds: readonly (number | undefined)[];
}

export async function openVersion(bytes: Uint8Array, given: OpenOptions): Promise<Version> {
  const limits = { ...given.limits, maxFileBytes: Number.POSITIVE_INFINITY };
  const calculate = given.calculate === "all" ? "all" : "missing";
  const options: OpenOptions = { ...given, limits, calculate, name: "", onWarning() {}, onProgress: undefined };
  const job = new Job(await WorkbookFile.open(bytes, options, true), options);
  const parts = await PackageParts.open(bytes, { name: "", limits: job.limits, signal: job.signal, warn() {} });
  const mainPart = (await findMainPart(parts.zip)) ?? "";
  const sheets = (await readTree(parts.zip, mainPart)).all("sheets", "sheet");
  const ids = sheets.map((sheet) => sheet.attribute("id"));
  const { sheetParts } = await locateSheets(parts.zip, mainPart, ids);
  return {
    bytes,
    job,
    reader: job.file.reader,
    parts,
    mainPart,
    sheetParts: sheets.map((_, index) => sheetParts.storedPartOf(index)),
    sheetIds: sheets.map((sheet) => sheet.number("sheetId")),
  };
}
