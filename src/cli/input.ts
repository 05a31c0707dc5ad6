import type { Source } from "../open/source.js";
import type { HiddenChoice, ReadOptions } from "../options/options.js";
import { isDigits } from "./flags/values.js";
import { reportProgress, reportWarning } from "./report.js";

/** A number below this was meant as an index even if it is too large, and its error says that they start at 0. */
const LIKELY_INDEXES = 100;

/** The flags that are not options of the library as they stand. */
interface OwnFlags {
  readonly sheet?: readonly string[];
  readonly includeHidden?: boolean;
  readonly hiddenRows?: boolean;
  readonly hiddenColumns?: boolean;
  readonly progress?: boolean;
}

/** What commander gives an action whose flags stand for the library's `Options`. */
export type Flags<Options> = Omit<Options, "sheets" | "includeHidden"> & OwnFlags;

export type FlagsWithJson<Options> = Flags<Options> & { readonly json?: boolean };

export interface Input<Options> {
  readonly source: Source;
  readonly options: Options;
}

/**
 * The arguments for a library call, from a command's file and flags. The library refuses an option that it does not
 * know, so a command first takes out the flags that are only its own, such as `--json`.
 */
export async function openInput<Options extends ReadOptions>(
  file: string,
  flags: Flags<Options>,
): Promise<Input<Options>> {
  const source = file === "-" ? process.stdin : file;
  const options = reportingOptions(flags);
  if (!flags.sheet?.some(isDigits)) return { source, options };

  // Only the workbook can tell whether 2024 is a name or an index. The call that follows repeats its warnings.
  const { openWorkbook } = await import("../api/open-workbook.js");
  const workbook = await openWorkbook(source, { ...options, onWarning: () => {} });
  const isIndex = (text: string): boolean =>
    isDigits(text) &&
    Number(text) < Math.max(workbook.sheets.length, LIKELY_INDEXES) &&
    !workbook.sheets.some(({ name }) => name.trim() === text);
  const sheets = flags.sheet.map((text) => (isIndex(text) ? Number(text) : text));
  return { source: workbook, options: { ...options, sheets } };
}

/** The options of one call over several workbooks. A number in `--sheet` may be a name in one and an index in another. */
export function optionsForSeveral<Options extends ReadOptions>(flags: Flags<Options>): Options {
  const sheets = flags.sheet?.flatMap((text) =>
    /^(?:0|[1-9]\d*)$/.test(text) && Number(text) < LIKELY_INDEXES ? [text, Number(text)] : text,
  );
  return { ...reportingOptions(flags), sheets };
}

function reportingOptions<Options extends ReadOptions>(flags: Flags<Options>): Options {
  return { ...optionsOf(flags), onWarning: reportWarning, onProgress: flags.progress ? reportProgress : undefined };
}

/** Flags as options of plain data, with each `--sheet` as a name: for a command that reads many files. */
export function optionsOf<Options extends ReadOptions>(flags: Flags<Options>): Options {
  const { sheet, includeHidden, hiddenRows, hiddenColumns, progress, ...options } = flags;
  const hidden = hiddenChoiceOf(flags);
  return {
    ...options,
    ...(sheet && { sheets: sheet }),
    ...(hidden && { includeHidden: hidden }),
  } as ReadOptions as Options;
}

function hiddenChoiceOf({
  includeHidden,
  hiddenRows = true,
  hiddenColumns = true,
}: OwnFlags): HiddenChoice | undefined {
  if (includeHidden === undefined && hiddenRows && hiddenColumns) return undefined;
  const takesLines = includeHidden !== false;
  return { rows: takesLines && hiddenRows, columns: takesLines && hiddenColumns, sheets: includeHidden === true };
}
