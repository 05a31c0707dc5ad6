import { objectParameter, type PlainSchema } from "../../tools/parameters.js";
import type { OperationDefinition } from "../edit/definition.js";

/** "set(range,value?,values?) style(range,style{bold,…})". A nested object's keys are listed the first time only. */
export function signaturesOf(operations: readonly OperationDefinition[]): string {
  const listed = new Set<string>();
  const withKeys = ([key, { properties }]: [string, PlainSchema]): string => {
    const keys = properties ? `{${Object.keys(properties)}}` : "";
    if (listed.has(keys)) return key;
    listed.add(keys);
    return key + keys;
  };
  return operations.map((one) => `${one.op}(${keysOf(schemaOf(one)).map(withKeys)})`).join(" ");
}

/** All that the table says of an operation. */
export function helpFor(operation: OperationDefinition): string {
  return `${operation.op}: ${operation.description} ${shapeOf(schemaOf(operation))}`;
}

function schemaOf({ parameters }: OperationDefinition): PlainSchema {
  return objectParameter(parameters).schema as PlainSchema;
}

function shapeOf(schema: PlainSchema): string {
  const { type, description, properties, items } = schema;
  const noted = (shape: string): string => (description ? `${shape} (${description})` : shape);
  const members = keysOf(schema).map(([key, one]) => `${key}: ${shapeOf(one)}`);
  if (properties && members.length > 0) return noted(`{${members.join("; ")}}`);
  if (items) return noted(`[${shapeOf(items)}]`);
  if (schema.enum) return noted(schema.enum.join("|"));
  // A value that may have several types is "string" in a schema, and its description names them.
  return type === "string" && description ? description : noted(type);
}

function keysOf({ properties = {}, required = [] }: PlainSchema): [string, PlainSchema][] {
  return Object.entries(properties).map(([key, schema]) => [required.includes(key) ? key : `${key}?`, schema]);
}
