import { type ErrorCode, SheetchunkError, splitSource, withSource } from "../model/errors.js";
import { jsonLength } from "../model/json-length.js";
import { type Limits, limitExceeded } from "../model/limits.js";
import type { Warn, Warning } from "../model/warnings.js";
import { type FileSource, sourcePath } from "../open/source.js";
import { limitsOf } from "../open/workbook-file.js";
import type { WorkbookSet } from "../open/workbook-set.js";
import { checkOptions } from "../options/check-options.js";
import type { OpenOptions } from "../options/options.js";
import { Pacer } from "../platform/pacer.js";
import { asLimit } from "./engine-limits.js";
import { Job } from "./job.js";
import { sumUpWarnings } from "./unheard-warnings.js";

/** One of several workbooks that could not be read, or not to its end. */
export interface WorkbookFailure {
  readonly workbook: string;
  readonly code: ErrorCode;
  readonly message: string;
}

/** These are about the call, and would be the same for each workbook. */
const FAULTS_OF_THE_CALL: readonly ErrorCode[] = ["ABORTED", "INVALID_OPTION"];

/** One call of the library over several workbooks, with a `Job` for each that it opens. */
export class JobSet {
  readonly limits: Limits;
  private readonly pacer: Pacer;
  private readonly unheard: Warning[] = [];
  private outputLength = 0;

  constructor(
    readonly workbooks: WorkbookSet,
    private readonly options: OpenOptions,
  ) {
    checkOptions(options);
    this.limits = limitsOf(options);
    this.pacer = new Pacer(options.signal);
  }

  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      throw asLimit(error);
    } finally {
      sumUpWarnings(this.unheard.splice(0));
    }
  }

  readonly warn: Warn = (warning) => {
    if (this.options.onWarning) this.options.onWarning(warning);
    else this.unheard.push(warning);
  };

  /** Opens one workbook. Its warnings begin with its name. */
  async start(workbook: string, warn = this.warn, onProgress = this.options.onProgress): Promise<Job> {
    if (this.pacer.isDue()) await this.pacer.pause();
    const onWarning: Warn = (warning) => warn(warningIn(workbook, warning));
    return naming(workbook, async () => {
      const source = await this.workbooks.open(workbook);
      const name = sourcePath(source as FileSource) === undefined ? workbook : undefined;
      return Job.start(source, { ...this.options, name, onWarning, onProgress });
    });
  }

  /** Works on one workbook after another, and holds none. Those that fail are warned of, unless all do. */
  async each(work: (job: Job, workbook: string) => Promise<void>, warn = this.warn): Promise<WorkbookFailure[]> {
    const { names } = this.workbooks;
    const { onProgress } = this.options;
    const errors = new Map<string, SheetchunkError>();
    for (const [at, workbook] of names.entries()) {
      try {
        const job = await this.start(
          workbook,
          warn,
          onProgress && (({ sheet, share }) => onProgress({ sheet, share: (at + share) / names.length })),
        );
        await naming(workbook, () => job.run(() => work(job, workbook)));
      } catch (error) {
        if (!isFaultOfFile(error)) throw error;
        errors.set(workbook, error);
      }
      this.checkOutput();
    }
    const failures = Array.from(errors, ([workbook, error]) => failureOf(workbook, error));
    const isHopeless = names.length > 0 && errors.size === names.length;
    for (const failure of failures.slice(isHopeless ? 1 : 0)) this.warn(unreadWarning(failure));
    if (isHopeless) throw errors.get(names[0]);
    return failures;
  }

  /** Counts a part of the result towards `maxOutputLength`, which `checkOutput` holds the call to. */
  counted<Part>(part: Part): Part {
    this.outputLength += jsonLength(part, this.limits.maxOutputLength);
    return part;
  }

  metered<Result>(result: Result): Result {
    this.counted(result);
    this.checkOutput();
    return result;
  }

  private checkOutput(): void {
    if (this.outputLength > this.limits.maxOutputLength)
      throw limitExceeded(this.limits, "maxOutputLength", "The result");
  }
}

export function warningIn(workbook: string, warning: Warning): Warning {
  return { ...warning, workbook, message: `${workbook}: ${warning.message}` };
}

/** Puts a workbook's name on an error that does not have its path. */
export function naming<Result>(workbook: string, work: () => Promise<Result>): Promise<Result> {
  return work().catch((error: unknown) => Promise.reject(withSource(error, workbook)));
}

export function isFaultOfFile(error: unknown): error is SheetchunkError {
  return error instanceof SheetchunkError && !FAULTS_OF_THE_CALL.includes(error.code);
}

export function failureOf(workbook: string, error: SheetchunkError): WorkbookFailure {
  return { workbook, code: error.code, message: splitSource(error)[1] };
}

export function unreadWarning({ workbook, message }: WorkbookFailure): Warning {
  return warningIn(workbook, { code: "UNREAD_WORKBOOK", message: `It could not be read. ${message}` });
}
