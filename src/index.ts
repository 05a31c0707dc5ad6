export { type CalculateOptions, calculate } from "./api/calculate.js";
export { createIndex } from "./api/create-index.js";
export { type DescribeOptions, describe } from "./api/describe.js";
export { type DiffOptions, diff } from "./api/diff.js";
export { type FindOptions, find } from "./api/find.js";
export { findRegions, type RegionOptions } from "./api/find-regions.js";
export { type GoalSeekOptions, goalSeek } from "./api/goal-seek.js";
export { type FormulaMapOptions, mapFormulas } from "./api/map-formulas.js";
export { openWorkbook } from "./api/open-workbook.js";
export { type QueryOptions, query } from "./api/query.js";
export { readMacros } from "./api/read-macros.js";
export { type SheetDocument, streamDocuments } from "./api/stream-documents.js";
export { streamRows } from "./api/stream-rows.js";
export { streamChunks, toChunks } from "./api/to-chunks.js";
export { type Prompt, type PromptOptions, toPrompt, type WorkbooksPrompt } from "./api/to-prompt.js";
export { type RecordOptions, type SchemaOptions, toRecords } from "./api/to-records.js";
export { streamMarkdown, streamText, toMarkdown, toText } from "./api/to-text.js";
export { type TraceOptions, trace } from "./api/trace.js";
export type { ChunkMetadata, SheetMetadata } from "./chunk/metadata.js";
export type { GoalSeekResult } from "./cross-sheet/goal-seek/verdict.js";
export type { CalculatedValues } from "./cross-sheet/what-if.js";
export type { WorkbookFailure } from "./job/job-set.js";
export type { Region, RegionColumn, RegionRole } from "./layout/regions.js";
export type {
  Annotation,
  Arrow,
  Chart,
  ChartPoint,
  ChartSeries,
  Checkbox,
  Comment,
  Picture,
  TextBox,
} from "./model/annotations.js";
export type { Cell, CellFormatting, CellType, CellValue } from "./model/cell.js";
export { type ErrorCode, SheetchunkError } from "./model/errors.js";
export type { Limits } from "./model/limits.js";
export type { MacroModule } from "./model/macros.js";
export type { PivotTable, PivotValue } from "./model/pivot-table.js";
export type { DeclaredTable, Sheet, SheetRow } from "./model/sheet.js";
export type { ValidationList } from "./model/sheet-facts.js";
export type { SheetInfo, SheetState } from "./model/sheet-info.js";
export type { Warning, WarningCode } from "./model/warnings.js";
export type { DefinedName, Workbook, WorkbookFormat, WorkbookProperties } from "./model/workbook.js";
export type { Sources } from "./open/named-sources.js";
export type { Source } from "./open/source.js";
export type { DescribePicture, PictureToDescribe } from "./options/describe-picture.js";
export type { FormLayout, Layout, LayoutContext, LayoutFunction, SheetLayout, TableLayout } from "./options/layout.js";
export type {
  ChunkOptions,
  DocumentOptions,
  OpenOptions,
  Progress,
  ReadOptions,
  TextOptions,
} from "./options/options.js";
export type { Chunk } from "./pipeline/chunked-sheets.js";
export type { Row } from "./pipeline/row-batches.js";
export type {
  ColumnDescription,
  ProseDescription,
  RegionDescription,
  SheetDescription,
  TableDescription,
  WorkbookDescription,
  WorkbooksDescription,
} from "./query/describe/description.js";
export type { CellChange, CellVersion, DiffChange, DiffResult, RowChange } from "./query/diff/changes.js";
export type { WorkbookHit, WorkbooksFindResult } from "./query/find/find-in-workbooks.js";
export type { FindResult, Hit } from "./query/find/hit-list.js";
export type {
  CellGroup,
  FormulaMap,
  FormulaPattern,
  PatternBreak,
  SheetFormulas,
} from "./query/formula-map/formula-map.js";
export type { QueryResult, SqlValue } from "./query/sql/result.js";
export type { Trace, TraceNode } from "./query/trace/trace-result.js";
export type { InvalidRow } from "./records/invalid-row.js";
export type { TableRecord } from "./records/record-of.js";
export type { RowIssue } from "./records/row-checker.js";
export type {
  IndexOptions,
  Scored,
  Searchable,
  SearchEmbedder,
  SearchIndex,
  SearchOptions,
} from "./search/search-options.js";
