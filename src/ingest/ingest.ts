import { printable, SheetchunkError } from "../model/errors.js";
import { checkOptions } from "../options/check-options.js";
import { checkFlag, checkIngesterOptions } from "./check-options.js";
import { withoutWrites } from "./dry-run.js";
import { openLocalIngester } from "./ingester.js";
import { isListing, stepsOfListing } from "./listing/listed-steps.js";
import type { IngestOptions, Listing, NamedOrOwnTokenizer } from "./options.js";
import { type IngestSummary, RunTotals } from "./results.js";
import { runAll } from "./run-all.js";
import { type RunSteps, stepsOfPaths } from "./steps.js";

/**
 * Brings a sink up to date with the workbooks in some files, folders and globs, or in a listing of the caller's, by
 * sending it only what changed. A file that fails keeps its old chunks and is listed in the summary. It does not make
 * the call reject. A failure that every file would meet ends the run early, and has `stopsRun`.
 */
export async function ingest(
  files: string | readonly string[] | Listing,
  options: IngestOptions<NamedOrOwnTokenizer>,
): Promise<IngestSummary> {
  checkIngesterOptions(options);
  const { signal, onWarning, onProgress, dryRun = false } = options;
  checkOptions({ signal, onWarning, onProgress });
  checkFlag("dryRun", dryRun);
  const run = dryRun ? { ...options, sink: withoutWrites(options.sink) } : options;
  const steps = await stepsOf(files, run);

  const totals = new RunTotals();
  const unheard: string[] = [];
  let done = 0;
  await runAll(steps, await openLocalIngester(run), signal, (result) => {
    totals.add(result);
    for (const warning of result.warnings) {
      if (onWarning) onWarning(warning, result.sourceId);
      else unheard.push(`${result.sourceId}: ${warning.message}`);
    }
    onProgress?.({ result, done: ++done, total: steps.total });
  });
  sumUp(unheard);
  return totals.summary(steps.failures);
}

function stepsOf(
  files: string | readonly string[] | Listing,
  options: IngestOptions<NamedOrOwnTokenizer>,
): Promise<RunSteps> {
  const { signal, onWarning, onProgress, dryRun, origin, ...others } = options;
  const { password, threads, concurrency, timeoutSeconds, maxMemoryMb, describePicture, ...rest } = others;
  const { tokenizer, tokenizerVersion, verify, ...plain } = rest;
  const planOptions = typeof tokenizer === "function" ? plain : { ...plain, tokenizer };
  if (isListing(files, origin)) return stepsOfListing(files, origin, planOptions);
  if (origin === undefined) return stepsOfPaths(files, planOptions);
  throw new SheetchunkError("INVALID_OPTION", "The option origin names a listing, and does not apply to paths.");
}

function sumUp(warnings: readonly string[]): void {
  const more = warnings.length > 1 ? ` And ${warnings.length - 1} more; pass onWarning to get each.` : "";
  if (warnings.length > 0) console.error(printable(`sheetchunk: ${warnings[0]}${more}`));
}
