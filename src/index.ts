export type { ChunkMetadata, SheetMetadata } from "./chunk/metadata.js";
export { type CalculatedValues, type CalculateOptions, calculate } from "./extract/calculate.js";
export { openWorkbook } from "./extract/open-workbook.js";
export type {
  ChunkOptions,
  DocumentOptions,
  OpenOptions,
  Progress,
  ReadOptions,
  TextOptions,
} from "./extract/options.js";
export type { InvalidRow } from "./extract/records/invalid-row.js";
export type { RowIssue } from "./extract/records/row-checker.js";
export type { Source } from "./extract/source.js";
export { type SheetDocument, streamDocuments } from "./extract/stream-documents.js";
export { type Row, streamRows } from "./extract/stream-rows.js";
export { type Chunk, streamChunks, toChunks } from "./extract/to-chunks.js";
export { type RecordOptions, type SchemaOptions, type TableRecord, toRecords } from "./extract/to-records.js";
export { streamMarkdown, streamText, toMarkdown, toText } from "./extract/to-text.js";
export { findRegions, type Region, type RegionColumn, type RegionOptions, type RegionRole } from "./layout/regions.js";
export type { Annotation, Chart, ChartSeries, Checkbox, Comment, Picture, TextBox } from "./model/annotations.js";
export type { Cell, CellType, CellValue } from "./model/cell.js";
export { type ErrorCode, SheetchunkError } from "./model/errors.js";
export type { Limits } from "./model/limits.js";
export type { DeclaredTable, Sheet, SheetRow } from "./model/sheet.js";
export type { ValidationList } from "./model/sheet-facts.js";
export type { Warning, WarningCode } from "./model/warnings.js";
export type {
  DefinedName,
  SheetInfo,
  SheetState,
  Workbook,
  WorkbookFormat,
  WorkbookProperties,
} from "./model/workbook.js";
export { type Prompt, type PromptOptions, toPrompt } from "./prompt/to-prompt.js";
export { type DescribeOptions, describe } from "./query/describe/describe.js";
export type {
  ColumnDescription,
  ProseDescription,
  RegionDescription,
  SheetDescription,
  TableDescription,
  WorkbookDescription,
} from "./query/describe/description.js";
export type { CellChange, CellVersion, DiffChange, DiffResult, RowChange } from "./query/diff/changes.js";
export { type DiffOptions, diff } from "./query/diff/diff.js";
export { type FindOptions, type FindResult, find, type Hit } from "./query/find/find.js";
export type {
  CellGroup,
  FormulaMap,
  FormulaPattern,
  PatternBreak,
  SheetFormulas,
} from "./query/formula-map/formula-map.js";
export { type FormulaMapOptions, mapFormulas } from "./query/formula-map/map-formulas.js";
export { type QueryOptions, query } from "./query/sql/query.js";
export type { QueryResult, SqlValue } from "./query/sql/result.js";
export { type TraceOptions, trace } from "./query/trace/trace.js";
export type { Trace, TraceNode } from "./query/trace/trace-result.js";
