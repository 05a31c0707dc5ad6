import { failureOf, isFaultOfFile, naming, type WorkbookFailure, warningIn } from "../job/job-set.js";
import { SheetchunkError } from "../model/errors.js";
import { counted } from "../model/wording.js";
import type { Sources } from "../open/named-sources.js";
import type { ChunkOptions, ReadOptions, TableOptions } from "../options/options.js";
import type { Outline } from "../query/outline.js";
import { layoutOfSheet } from "../select/given-layout.js";
import type { OutFlag } from "./flags/out-flag.js";
import { type Flags, type Input, openInput, optionsForSeveral } from "./input.js";
import { checkOutputs, withOut, writeWhole } from "./out-file.js";
import { meansFolder, outputIn } from "./out-folder.js";
import type { OutFormat } from "./out-format.js";
import { printResult, undoneOnFailure } from "./output.js";
import { type ExpandedPaths, expandPaths, type NamedFile, sourcesOf } from "./paths.js";
import { FAILURE, report, reportFailure, reportWarning } from "./report.js";

interface TogetherWork<Options> {
  readonly format: OutFormat;
  one(input: Input<Options>): Promise<void>;
  /** Gives the workbooks that could not be read, of which the library has warned. */
  several(sources: Sources, options: Options): Promise<readonly WorkbookFailure[]>;
  /** A result without the files of a folder that cannot be read would be a wrong one. */
  readonly needsAll?: boolean;
}

/** For a command whose library call takes several workbooks. */
export async function readTogether<Options extends ReadOptions>(
  args: readonly string[],
  { out, ...given }: Flags<Options> & OutFlag,
  work: TogetherWork<Options>,
): Promise<void> {
  const flags = given as Flags<Options>;
  const paths = await pathsOf(args, flags);
  if (work.needsAll && paths.failures.length > 0) throw paths.failures[0];
  await withOut(out, work.format, paths.files, async () => {
    if (!paths.isSeveral) return work.one(await openInput(args[0], flags));
    sumUp(paths, await work.several(sourcesOf(paths.files), optionsForSeveral(flags)));
  });
}

interface EachOutput {
  readonly format: OutFormat;
  /** `--out` may be a folder, for an output of each input. */
  readonly takesFolder?: boolean;
}

/**
 * For a command that prints one workbook after another.
 * @param print Gets the workbook's name if the output has others too.
 */
export async function printEachFile<Options extends TableOptions>(
  args: readonly string[],
  { out, ...given }: Flags<Options> & OutFlag,
  { format, takesFolder }: EachOutput,
  print: (input: Input<Options>, name?: string) => Promise<void>,
): Promise<void> {
  const flags = given as Flags<Options>;
  const paths = await pathsOf(args, flags);
  if (out !== undefined && takesFolder && (await meansFolder(out, paths))) {
    const outputOf = (file: NamedFile): string => outputIn(out, file, paths.root) + format;
    await checkOutputs(paths.files.map(outputOf), paths.files);
    await eachFile(paths, flags, (input, file) => writeWhole(outputOf(file), () => print(input)));
    return;
  }
  await withOut(out, format, paths.files, async () => {
    if (!paths.isSeveral) return print(await openInput(args[0], flags));
    await eachFile(paths, flags, (input, { name }) => undoneOnFailure(() => print(input, name)));
  });
}

interface ReportWork<Options, Result> {
  read(input: Input<Options>, isOneOfSeveral: boolean): Promise<Result>;
  outlineOf(result: Result): Outline;
  /** What stands beside a workbook's name in the JSON of several. */
  entryOf(result: Result): object;
}

/** For a command that prints a report on each workbook. The JSON of several is `{ workbooks, failures }`. */
export async function reportOnEach<Options extends TableOptions, Result>(
  args: readonly string[],
  { out, json, ...given }: Flags<Options> & OutFlag & { readonly json?: boolean },
  { read, outlineOf, entryOf }: ReportWork<Options, Result>,
): Promise<void> {
  const flags = given as Flags<Options>;
  const paths = await pathsOf(args, flags);
  await withOut(out, json ? ".json" : ".txt", paths.files, async () => {
    if (!paths.isSeveral) return printResult(await read(await openInput(args[0], flags), false), outlineOf, json);
    const workbooks: object[] = [];
    const failures = await eachFile(paths, flags, async (input, { name }) => {
      const result = await read(input, true);
      if (json) workbooks.push({ name, ...entryOf(result) });
      else await printResult(result, () => underName(name, outlineOf(result)));
    });
    if (json) await printResult({ workbooks, failures }, () => [], json);
  });
}

function underName(name: string, outline: Outline): Outline {
  return [{ heading: `Workbook: ${name}`, lines: [] }, ...outline, { heading: "", lines: [""] }];
}

async function pathsOf(
  args: readonly string[],
  flags: Pick<ChunkOptions, "name" | "sourceId">,
): Promise<ExpandedPaths> {
  const paths = await expandPaths(args, flags.name);
  if (paths.isSeveral && flags.sourceId !== undefined) {
    throw new SheetchunkError(
      "INVALID_OPTION",
      "--source-id is for one file. Of several, each has its path as its id.",
    );
  }
  if (paths.isSeveral && flags.name !== undefined && !args.includes("-")) {
    throw new SheetchunkError("INVALID_OPTION", "Of several files, --name can name only the standard input.");
  }
  return paths;
}

/** A file that fails is reported, and the next is read. */
async function eachFile<Options extends TableOptions>(
  paths: ExpandedPaths,
  flags: Flags<Options>,
  work: (input: Input<Options>, file: NamedFile) => Promise<void>,
): Promise<WorkbookFailure[]> {
  const failures: WorkbookFailure[] = [];
  const open = (file: NamedFile): Promise<Input<Options>> =>
    paths.isSeveral ? oneOfSeveral(file, flags) : openInput(argumentOf(file), flags);
  for (const file of paths.files) {
    try {
      await naming(file.name, async () => work(await open(file), file));
    } catch (error) {
      if (!paths.isSeveral || !isFaultOfFile(error)) throw error;
      reportFailure(error);
      failures.push(failureOf(file.name, error));
    }
  }
  if (failures.length === paths.files.length) throw new Error("No file could be read.");
  sumUp(paths, failures);
  return failures;
}

export async function oneOfSeveral<Options extends TableOptions>(
  file: NamedFile,
  flags: Flags<Options>,
): Promise<Input<Options>> {
  const name = typeof file.source === "string" ? undefined : file.name;
  const { source, options } = await openInput<Options>(argumentOf(file), { ...flags, name });
  const { layout } = options;
  const own: TableOptions = {
    onWarning: (warning) => reportWarning(warningIn(file.name, warning)),
    // A sheet's layout holds in the workbooks that have the sheet.
    layout: typeof layout === "object" ? (sheet) => layoutOfSheet(layout, sheet) : layout,
  };
  return { source, options: { ...options, ...own } };
}

function argumentOf({ source }: NamedFile): string {
  return typeof source === "string" ? source : "-";
}

export function sumUp({ files, failures: folders }: ExpandedPaths, failures: readonly WorkbookFailure[]): void {
  for (const error of folders) process.exitCode = reportFailure(error);
  if (failures.length === 0) return;
  report(`${failures.length} of ${counted(files.length, "file")} could not be read.`);
  process.exitCode = FAILURE;
}
