import type { Job } from "../../job/job.js";
import { JobSet } from "../../job/job-set.js";
import type { WorkbookSet } from "../../open/workbook-set.js";
import type { TableOptions } from "../../options/options.js";
import { laidOutSheets } from "../../pipeline/laid-out-sheets.js";
import { optionsWithin } from "../../select/options-for-several.js";
import { WorkbookNames } from "../workbook-names.js";
import { describeSheet } from "./describe-sheet.js";
import type { SheetDescription, WorkbookDescription, WorkbooksDescription } from "./description.js";

export interface DescribeOptions extends TableOptions {
  /** `false` lists the sheets and names without reading any cell. Default: true. */
  readonly regions?: boolean | undefined;
}

export async function describeWorkbook(job: Job, options: DescribeOptions): Promise<WorkbookDescription> {
  const { format, hasMacros, properties, definedNames } = job.file.reader;
  const sheets: SheetDescription[] = [...job.file.reader.sheets];
  for await (const laidOut of options.regions === false ? [] : laidOutSheets(job, options)) {
    const { info } = laidOut.sheet;
    sheets[info.index] = { ...info, ...(await describeSheet(job, laidOut)) };
  }
  return { name: job.file.name, format, hasMacros, properties, definedNames, sheets };
}

/** `describe` over several workbooks, one at a time. */
export async function describeWorkbooks(set: WorkbookSet, options: DescribeOptions): Promise<WorkbooksDescription> {
  const jobs = new JobSet(set, options);
  const names = new WorkbookNames(set.names);
  return jobs.run(async () => {
    const workbooks: WorkbookDescription[] = [];
    const failures = await jobs.each(async (job, name) => {
      const description = await describeWorkbook(job, optionsWithin(job.file.reader.sheets, options));
      workbooks.push(jobs.counted(withSqlNames({ ...description, name }, names)));
    });
    return { workbooks, failures };
  });
}

/** The description of one of several workbooks, with what a query over them all calls it and its tables. */
function withSqlNames(description: WorkbookDescription, names: WorkbookNames): WorkbookDescription {
  const visible = description.sheets.filter(({ state }) => state === "visible");
  const tables = visible.flatMap(({ regions = [] }) => regions.filter(({ kind }) => kind === "table"));
  const only = tables.length === 1 && visible.every(({ regions }) => regions) ? tables[0] : undefined;
  const sheets = description.sheets.map((sheet) => {
    const regions = sheet.regions?.map((region) =>
      region.kind === "table"
        ? { ...region, sqlName: names.inSql(description.name, region === only ? undefined : region.table) }
        : region,
    );
    return regions ? { ...sheet, regions } : sheet;
  });
  return { ...description, sqlName: names.inSql(description.name), sheets };
}
