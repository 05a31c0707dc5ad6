import { Job } from "../../job/job.js";
import { WorkbookFile } from "../../open/workbook-file.js";
import type { OpenOptions } from "../../options/options.js";

/** A call on a workbook before, during or after an edit, of which the caller hears nothing. */
export async function openVersion(bytes: Uint8Array, given: OpenOptions): Promise<Job> {
  // The size of the file was checked as it was given, and between operations it is not compressed.
  const limits = { ...given.limits, maxFileBytes: Number.POSITIVE_INFINITY };
  const options: OpenOptions = { ...given, limits, name: "", onWarning() {}, onProgress: undefined };
  return new Job(await WorkbookFile.open(bytes, options, true), options);
}
