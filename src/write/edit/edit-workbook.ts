import { diff } from "../../api/diff.js";
import { Job } from "../../job/job.js";
import { SheetchunkError } from "../../model/errors.js";
import type { Source } from "../../open/source.js";
import { checkAgainst, FLAG, RULES } from "../../options/check-options.js";
import type { OpenOptions } from "../../options/options.js";
import type { DiffChange } from "../../query/diff/changes.js";
import { startsWith } from "../../read/foreign-formats.js";
import { OLE_SIGNATURE } from "../../read/xls/signatures.js";
import { asOperationError } from "../operation-error.js";
import { finishPackage } from "../saved/finish-package.js";
import { EditContext } from "./context.js";
import type { AppendOperation, Operation } from "./operation.js";
import { type CheckedOperation, checkOperations } from "./operations.js";

export interface EditOptions extends OpenOptions {
  /** How many changes to list. Default: 1,000. */
  readonly maxResults?: number | undefined;
  /** Edits locked cells and protected sheets too, which stay protected. Default: false. */
  readonly ignoreProtection?: boolean | undefined;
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

/** Applies operations to a copy of an xlsx or xlsm file, in order, and all or none. */
export async function editWorkbook(
  source: Source,
  operations: readonly Operation[],
  given: EditOptions = {},
): Promise<EditResult> {
  const checked = checkOperations(operations);
  checkAgainst({ ...RULES, ignoreProtection: FLAG }, given, "");
  const { ignoreProtection = false, ...options } = given as EditOptions;
  const job = await Job.start(source, options);
  return job.run(async () => {
    const original = await packageOf(job);
    const attempt = async (list: readonly CheckedOperation[]) => {
      const context = new EditContext(original, job, options, ignoreProtection);
      return { saved: await applyAll(context, list), edits: context.moves };
    };
    const joined = withAppendsJoined(checked);
    const { saved, edits } = await attempt(joined).catch((error: unknown) => {
      // Only one at a time do they tell which is at fault.
      const isRefused = error instanceof SheetchunkError && error.code === "INVALID_OPERATION";
      if (isRefused && joined.length < checked.length) return attempt(checked);
      throw error;
    });
    const bytes = await finishPackage({
      original,
      saved,
      edits,
      options,
      warn: (warning) => job.warn(warning),
    });
    return { bytes, ...(await diff(original, bytes, { ...options, includeHidden: true, onWarning() {} })) };
  });
}

export async function packageOf({ file }: Job): Promise<Uint8Array> {
  const { format } = file.reader;
  if (format !== "xlsx") {
    const message = `Only xlsx and xlsm files can be edited, and this one is ${format}. Save it as xlsx first.`;
    throw new SheetchunkError("UNSUPPORTED_FORMAT", message);
  }
  const bytes = await file.wholeBytes();
  if (startsWith(bytes, OLE_SIGNATURE)) {
    const message = "An encrypted file cannot be edited, as it would lose its password. Save a copy without one first.";
    throw new SheetchunkError("UNSUPPORTED_FORMAT", message);
  }
  // A download may have white space before the "PK" of its zip.
  return bytes.subarray(bytes.indexOf("P".charCodeAt(0)));
}

/** Each `append` reads its sheet anew, so those that follow one another to one table are done as one. */
function withAppendsJoined(operations: readonly CheckedOperation[]): CheckedOperation[] {
  const joined: CheckedOperation[] = [];
  let open: { table: string | undefined; records: AppendOperation["records"][number][] } | undefined;
  for (const { definition, operation } of operations) {
    const next = operation as Operation;
    if (next.op !== "append") {
      open = undefined;
      joined.push({ definition, operation });
      continue;
    }
    if (!open || open.table !== next.table) {
      open = { table: next.table, records: [] };
      joined.push({ definition, operation: { ...next, ...open } });
    }
    for (const record of next.records) open.records.push(record);
  }
  return joined;
}

async function applyAll(context: EditContext, operations: readonly CheckedOperation[]): Promise<Uint8Array> {
  for (const [index, { definition, operation }] of operations.entries()) {
    if (context.pacer.isDue()) await context.pacer.pause();
    try {
      await definition.apply(context, operation);
    } catch (error) {
      throw asOperationError(error, index, definition.op);
    }
    context.previous = definition.op;
  }
  return context.bytes();
}
