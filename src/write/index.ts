export { type EditOptions, type EditResult, editWorkbook } from "./edit/edit-workbook.js";
export type * from "./edit/operation.js";
export type { Style } from "./style.js";
