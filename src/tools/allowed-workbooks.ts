import { SheetchunkError } from "../model/errors.js";
import type { Workbook } from "../model/workbook.js";
import { hasPieces } from "../query/wildcards.js";

export interface ListedWorkbook {
  readonly name: string;
  /** Differs once the workbook has changed. */
  readonly version: string;
  /** What list_workbooks says after its name. */
  readonly facts?: string;
}

export interface WorkbookListing {
  readonly workbooks: readonly ListedWorkbook[];
  /** False if there were too many to list. */
  readonly isComplete: boolean;
  /** A call reaches these only by name, so that no sum counts both a file and its draft. */
  readonly drafts?: readonly ListedWorkbook[];
}

export interface ExistingFile {
  /** The same for all names of one file. */
  readonly id: string;
  readonly version: string;
}

/** Where drafts are saved, by the names that a model uses. */
export interface SavePlace {
  find(name: string): Promise<ExistingFile | undefined>;
  /**
   * @param replaced The file that may be replaced, if it is still as it was. Without it, the name must be free.
   * @returns What else the model is to be told, such as a link.
   */
  write(name: string, bytes: Uint8Array, replaced: ExistingFile | undefined): Promise<string | undefined>;
}

/** The workbooks that tools may open, by the names that a model uses. Nothing else can be reached. */
export interface AllowedWorkbooks {
  /** For the description of a tool's `workbook` argument. */
  readonly hint: string;
  /** The name that a call may leave out, where there is only one workbook. */
  readonly only?: string | undefined;
  /** Absent where the workbooks have no folder. */
  readonly savePlace?: SavePlace;
  list(filter: string): Promise<WorkbookListing>;
  versionOf(name: string): Promise<string>;
  open(name: string): Promise<Workbook>;
  /** Called after each tool call, to keep what it read and to free what is too much. */
  tidy(): void;
}

export function isOneName({ only }: AllowedWorkbooks, workbook: string | undefined): workbook is string {
  return workbook !== undefined && (only !== undefined || !workbook.includes("*"));
}

/** @param workbook A name, a pattern with `*`, or nothing for all. */
export async function chosenWorkbooks(
  allowed: AllowedWorkbooks,
  workbook: string | undefined,
): Promise<WorkbookListing> {
  if (isOneName(allowed, workbook)) {
    return { workbooks: [{ name: workbook, version: await allowed.versionOf(workbook) }], isComplete: true };
  }
  const listing = await allowed.list(workbook ?? "");
  if (listing.workbooks.length > 0 || workbook === undefined) return listing;
  const message = `No workbook's name matches ${JSON.stringify(workbook)}. Call list_workbooks for the names.`;
  throw new SheetchunkError("FILE_NOT_FOUND", message);
}

/** Whether a name has the parts of a filter in their order. Models write `*.xlsx` where `.xlsx` would do. */
export function passesFilter(name: string, filter: string): boolean {
  return hasPieces(name.toLowerCase(), ["", ...filter.toLowerCase().split(/\*+\/?/), ""]);
}
