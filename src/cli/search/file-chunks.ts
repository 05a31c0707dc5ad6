import { toChunks } from "../../api/to-chunks.js";
import { failureOf, isFaultOfFile, naming, type WorkbookFailure } from "../../job/job-set.js";
import type { Warning } from "../../model/warnings.js";
import { counted } from "../../model/wording.js";
import type { ChunkOptions } from "../../options/options.js";
import type { Chunk } from "../../pipeline/chunked-sheets.js";
import { type Flags, openInput } from "../input.js";
import { expandPaths } from "../paths.js";
import { oneOfSeveral, sumUp } from "../read-files.js";
import { report, reportFailure } from "../report.js";

const MOST_NAMED_FAILURES = 5;

/** The chunks of files, folders and globs. However many they are, their warnings and failures take a few lines. */
export async function chunksOfFiles(args: readonly string[], flags: Flags<ChunkOptions>): Promise<Chunk[]> {
  const paths = await expandPaths(args);
  if (!paths.isSeveral) {
    const { source, options } = await openInput<ChunkOptions>(args[0], flags);
    return toChunks(source, options);
  }
  const failures: WorkbookFailure[] = [];
  const warnings: Warning[] = [];
  const chunks: Chunk[][] = [];
  for (const file of paths.files) {
    try {
      await naming(file.name, async () => {
        const { source, options } = await oneOfSeveral<ChunkOptions>(file, flags);
        chunks.push(await toChunks(source, { ...options, onWarning: (warning) => warnings.push(warning) }));
      });
    } catch (error) {
      if (!isFaultOfFile(error)) throw error;
      if (failures.push(failureOf(file.name, error)) <= MOST_NAMED_FAILURES) reportFailure(error);
    }
  }
  if (chunks.length === 0) throw new Error("No file could be read.");
  sumUp(paths, failures);
  if (warnings.length > 0) report(`warning: ${summedUp(warnings)}`);
  return chunks.flat();
}

function summedUp(warnings: readonly Warning[]): string {
  const hiddenCount = warnings.filter(({ code }) => code === "HIDDEN_SHEET").length;
  const hidden = hiddenCount > 0 ? " Hidden sheets are searched only with --include-hidden." : "";
  return `The files raised ${counted(warnings.length, "warning")}. To see a file's, search it alone.${hidden}`;
}
