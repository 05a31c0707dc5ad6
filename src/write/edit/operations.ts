import { invalidArgument } from "../../model/errors.js";
import { showValue } from "../../model/show-value.js";
import { readArguments } from "../../tools/read-arguments.js";
import { asOperationError, refusal } from "../operation-error.js";
import { APPEND } from "./cells/append.js";
import { REPLACE } from "./cells/replace.js";
import { CLEAR, SET } from "./cells/set.js";
import { SET_FIELD } from "./cells/set-field.js";
import { SET_FORMULA } from "./cells/set-formula.js";
import type { OperationDefinition } from "./definition.js";
import { LOOK_OPERATIONS } from "./looks/index.js";
import { COPY_SHEET } from "./structure/copy-sheet.js";
import { LINE_OPERATIONS } from "./structure/lines.js";
import { ADD_SHEET, DELETE_SHEET, RENAME_SHEET } from "./structure/sheets.js";

export const OPERATIONS: readonly OperationDefinition[] = [
  SET,
  CLEAR,
  SET_FORMULA,
  REPLACE,
  APPEND,
  SET_FIELD,
  ...LINE_OPERATIONS,
  ADD_SHEET,
  RENAME_SHEET,
  COPY_SHEET,
  DELETE_SHEET,
  ...LOOK_OPERATIONS,
];

export interface CheckedOperation {
  readonly definition: OperationDefinition;
  readonly operation: { readonly op: string };
}

/** Checks all that can be checked without the workbook. */
export function checkOperations(operations: unknown): CheckedOperation[] {
  if (!Array.isArray(operations)) throw invalidArgument("The operations", "a list", operations);
  return Array.from(operations, (given, index) => {
    const { op, ...rest } = { ...given };
    const definition = OPERATIONS.find((one) => one.op === op);
    try {
      if (definition) return { definition, operation: { ...readArguments(definition.parameters, rest), op } };
      throw refusal(`op must be one of ${OPERATIONS.map((one) => one.op).join(", ")}, not ${showValue(op)}.`);
    } catch (error) {
      throw asOperationError(error, index, definition?.op);
    }
  });
}
