import type { IngestProgress } from "../../ingest/options.js";
import type { Counts, Failure, FileResult } from "../../ingest/results.js";
import { toJson } from "../json.js";
import { print, printError } from "../output.js";
import { ERASE_LINE, report, withFlagNames } from "../report.js";

const BAR_CELLS = 24;
const REDRAW_MS = 80;

/** What a run over many files says: trouble and progress on standard error, and last a summary on standard output. */
export class RunReport {
  private readonly told = new Set<Failure>();
  private hasBar = false;
  private drawnAt = 0;
  private added = 0;

  /** @param outcome What follows from a failure: "will try again". */
  result({ sourceId, warnings, failure }: FileResult, outcome = ""): void {
    for (const { code, message } of warnings) this.line(`warning: ${sourceId}: ${withFlagNames(message)} [${code}]`);
    if (failure) this.failure(failure, outcome);
  }

  progress({ result, done, total }: IngestProgress): void {
    this.result(result);
    this.added += result.added;
    if (!process.stderr.isTTY || (this.hasBar && performance.now() - this.drawnAt < REDRAW_MS)) return;
    const bar = "█".repeat(Math.floor((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, "░");
    const line = `${bar} ${done}/${total} files, ${this.added} chunks added`;
    // A line that wraps cannot be erased.
    printError(ERASE_LINE + line.slice(0, (process.stderr.columns || line.length + 1) - 1));
    this.hasBar = true;
    this.drawnAt = performance.now();
  }

  dryRun({ added, tokensAdded }: Counts): void {
    const [tokens, chunks] = [tokensAdded, added].map((count) => count.toLocaleString("en-US"));
    this.line(
      `nothing was written. A run would embed ${tokens} tokens, in ${chunks} ${added === 1 ? "chunk" : "chunks"}.`,
    );
  }

  async finish(summary: { readonly failures: readonly Failure[] }): Promise<void> {
    this.eraseBar();
    for (const failure of summary.failures) if (!this.told.has(failure)) this.failure(failure, "");
    const failures = summary.failures.map((failure) => ({ ...failure, message: withFlagNames(failure.message) }));
    await print(`${toJson({ ...summary, failures })}\n`);
  }

  eraseBar(): void {
    if (this.hasBar) printError(ERASE_LINE);
    this.hasBar = false;
  }

  private failure(failure: Failure, outcome: string): void {
    if (!outcome) this.told.add(failure);
    this.line(`${failure.path}: ${withFlagNames(failure.message)} [${failure.code}]${outcome && ` (${outcome})`}`);
  }

  private line(text: string): void {
    this.eraseBar();
    report(text);
  }
}
