import { invalidArgument, invalidOption, messageOf, SheetchunkError } from "../../model/errors.js";
import { checkFlag } from "../check-options.js";
import type { ChunkSettings, ListedFile, Listing, PlanOptions } from "../options.js";
import { listWorkbooks } from "../plan.js";
import type { Failure } from "../results.js";
import type { RunStep, RunSteps } from "../steps.js";
import { type LocalTask, settingsOf, withDetails } from "../task.js";
import { listedPath, originIn } from "./origin.js";

/** A database would refuse these, or give back another text. */
const UNSTORABLE = /[\0\p{Cs}]/u;

/** Anything to iterate that is no list of paths. An empty list is a listing only if it has a name. */
export function isListing(files: unknown, origin: unknown): files is Listing {
  if (typeof files !== "object" || files === null) return false;
  if (!Array.isArray(files)) return Symbol.asyncIterator in files || Symbol.iterator in files;
  return files.length === 0 ? origin !== undefined : files.some((file) => typeof file?.read === "function");
}

export async function stepsOfListing(
  files: Listing,
  origin: string | undefined,
  options: PlanOptions,
): Promise<RunSteps> {
  const { sink, prune = false, base, forFile, ...given } = options;
  checkFlag("prune", prune);
  if (origin !== undefined && !isName(origin)) throw invalidOption("origin", "a name", origin);
  if (base !== undefined || forFile !== undefined) {
    const message =
      "The options base and forFile are for paths. A listed file brings its own id, metadata and options.";
    throw new SheetchunkError("INVALID_OPTION", message);
  }
  if (prune && origin === undefined) {
    const message = `To prune a listing, name it in the option origin, such as "s3://reports", so that other listings' files are left alone.`;
    throw new SheetchunkError("INVALID_OPTION", message);
  }
  const settings = await settingsOf(given);
  // Before the listing starts: what another run stores meanwhile may be too new to be in it.
  const stored = prune && sink ? await listWorkbooks(sink) : [];
  const prunable = stored.filter(({ path }) => originIn(path) === origin).map(({ sourceId }) => sourceId);
  return new ListedSteps(files, origin ?? "", settings, prunable);
}

/** Asks for the next file only when there is room for it, so a listing may be of any length. */
class ListedSteps implements RunSteps {
  readonly failures: Failure[] = [];
  total = 0;
  private readonly seen = new Set<string>();

  constructor(
    private readonly files: Listing,
    private readonly origin: string,
    private readonly settings: ChunkSettings,
    private readonly prunable: readonly string[],
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<RunStep> {
    try {
      for await (const file of this.files) {
        if (isName(file?.id)) yield this.stepOf(file);
        else this.fail(invalidArgument("A listed file's id", "a string that is not empty", file?.id));
      }
    } catch (cause) {
      const reason = messageOf(cause).replace(/\.$/, "");
      this.fail(new SheetchunkError("FILE_UNREADABLE", `The listing failed before its end: ${reason}.`));
    }
    // A file counts as deleted only on the word of a listing that was whole.
    if (this.failures.length > 0) return;
    const deleted = this.prunable.filter((id) => !this.seen.has(id));
    this.total += deleted.length;
    for (const id of deleted) yield { sourceId: id, path: id, task: async () => this.taskOf("remove", id) };
  }

  private stepOf(file: ListedFile): RunStep {
    const { id } = file;
    const isRepeat = this.seen.has(id);
    this.seen.add(id);
    this.total++;
    const task = async (): Promise<LocalTask> => {
      if (isRepeat) {
        throw new SheetchunkError("SOURCE_CONFLICT", "The listing gave this id before, and only the first was read.");
      }
      checkListedFile(file);
      return withDetails({ ...this.taskOf("ingest", id), listed: file }, file);
    };
    return { sourceId: id, path: id, task };
  }

  private taskOf(action: LocalTask["action"], id: string): LocalTask {
    return { action, sourceId: id, path: listedPath(this.origin, id), settings: this.settings };
  }

  private fail({ code, message }: SheetchunkError): void {
    this.failures.push({ path: this.origin || "listing", code, message });
  }
}

function checkListedFile({ read, name, version }: ListedFile): void {
  if (typeof read !== "function") throw invalidArgument("A listed file's read", "a function", read);
  if (name !== undefined && !isName(name)) throw invalidArgument("A listed file's name", "a file's name", name);
  // A version that is "" or NaN for want of a true one would hide every change.
  if (version !== undefined && !isName(version) && !Number.isFinite(version instanceof Date ? +version : version)) {
    throw invalidArgument("A listed file's version", "a string that is not empty, a number or a Date", version);
  }
}

function isName(value: unknown): value is string {
  return typeof value === "string" && value !== "" && !UNSTORABLE.test(value);
}
