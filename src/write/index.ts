export type { DraftTools } from "../tools/tool-extension.js";
export type {
  ColumnToWrite,
  RowsToWrite,
  SheetToWrite,
  TableToWrite,
  WorkbookToWrite,
  WriteOptions,
} from "./create/input.js";
export { streamWorkbook, writeWorkbook } from "./create/write-workbook.js";
export { type DraftToolOptions, draftTools } from "./drafts/draft-tools.js";
export type { SavedWorkbook } from "./drafts/save-draft.js";
export { type EditOptions, type EditResult, editWorkbook } from "./edit/edit-workbook.js";
export type * from "./edit/looks/look-operation.js";
export type * from "./edit/operation.js";
export type { Style } from "./style.js";
