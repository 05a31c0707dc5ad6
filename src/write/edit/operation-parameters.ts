import { checked, type Parameter, textParameter } from "../../tools/parameters.js";
import type { EditValue } from "./operation.js";

export const RANGE = textParameter('"Sheet!B2", "Sheet!B2:D9", a defined name or a table\'s name');
export const SHEET = textParameter("The sheet's name");

function isValue(value: unknown): boolean {
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** A plain schema has one type, so the description names the others. */
export const VALUE: Parameter<EditValue> = checked(
  { type: "string", description: 'Text, a number, true or false, a date such as "2025-03-01", or null for none' },
  "text, a number, true, false, a date or null",
  isValue,
);

/** As `optional`, for a parameter to which null and "" mean something. */
export function omissible<Value>({ schema, read }: Parameter<Value>): Parameter<Value | undefined> {
  return { schema, isOptional: true, read: (value, ...rest) => (value === undefined ? value : read(value, ...rest)) };
}
