import { diff } from "../../api/diff.js";
import { Job } from "../../job/job.js";
import { throwIfAborted } from "../../model/errors.js";
import type { Source } from "../../open/source.js";
import type { OpenOptions } from "../../options/options.js";
import { startExcelize } from "../../platform/excelize.js";
import type { DiffChange } from "../../query/diff/changes.js";
import { finishPackage, type SavedEdit } from "../saved/finish-package.js";
import { EditContext } from "./context.js";
import type { Operation } from "./operation.js";
import { asOperationError } from "./operation-error.js";
import { type CheckedOperation, checkOperations } from "./operations.js";

export interface EditOptions extends OpenOptions {
  /** How many changes to list. Default: 1,000. */
  readonly maxResults?: number | undefined;
}

export interface EditResult {
  /** The edited file, of the same kind as the source. */
  readonly bytes: Uint8Array;
  /** What `diff` finds between the source and `bytes`: values and formulas, but not looks. */
  readonly changes: DiffChange[];
  /** All changes, with those beyond `maxResults`. */
  readonly count: number;
  readonly truncated: boolean;
}

/** Applies operations to a copy of an xlsx or xlsm file, in order, and all or none. It needs the package excelize-wasm. */
export async function editWorkbook(
  source: Source,
  operations: readonly Operation[],
  options: EditOptions = {},
): Promise<EditResult> {
  const checked = checkOperations(operations);
  const job = await Job.start(source, options);
  return job.run(async () => {
    const original = await job.file.wholeBytes();
    const bytes = await finishPackage({
      original,
      ...(await applyAll(job, original, checked, options)),
      options,
      warn: (warning) => job.warn(warning),
    });
    return { bytes, ...(await diff(original, bytes, { ...options, includeHidden: true, onWarning() {} })) };
  });
}

async function applyAll(
  job: Job,
  original: Uint8Array,
  operations: readonly CheckedOperation[],
  options: EditOptions,
): Promise<Pick<SavedEdit, "saved" | "edits">> {
  const instance = await startExcelize();
  try {
    const context = new EditContext(instance, original, job, options);
    for (const [index, { definition, operation }] of operations.entries()) {
      if (job.pacer.isDue()) await job.pacer.pause();
      throwIfAborted(job.signal);
      try {
        await definition.apply(context, operation);
      } catch (error) {
        throw asOperationError(error, index, definition.op);
      }
    }
    return { saved: context.file.WriteToBuffer().buffer as Uint8Array, edits: context.moves };
  } finally {
    instance.stop();
  }
}
