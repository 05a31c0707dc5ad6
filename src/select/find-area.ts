import type { Area } from "../formula/scope.js";
import type { Job } from "../job/job.js";
import { formatRange, onSheet } from "../model/address.js";
import { SheetchunkError } from "../model/errors.js";
import { findRange } from "./find-range.js";

/** The cells that "Inputs!B2", a defined name or a table's name means. "B2" will do where only one sheet is visible. */
export async function findArea(job: Job, reference: string): Promise<Area> {
  const visible = job.file.reader.sheets.filter(({ state }) => state === "visible");
  const { rect, sheet = visible.length === 1 ? visible[0] : undefined } = await findRange(job, reference, visible);
  if (sheet) return { sheet: sheet.index, rect };
  const example = onSheet(visible[0]?.name ?? "Sheet1", formatRange(rect));
  throw new SheetchunkError(
    "RANGE_NOT_FOUND",
    `${JSON.stringify(reference)} does not say which sheet. Write it as ${example}.`,
  );
}
