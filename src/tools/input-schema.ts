import { objectParameter, type ParameterList, type PlainSchema } from "./parameters.js";

/** A tool's JSON Schema, as plain data of its own: some frameworks write into it. */
export function inputSchemaOf(list: ParameterList, strict: boolean): unknown {
  const schema = objectParameter(list).schema as PlainSchema;
  return JSON.parse(JSON.stringify(strict ? strictSchema(schema, false) : schema));
}

/** OpenAI's strict mode wants every property required and no others allowed, so null stands for one that is left out. */
function strictSchema(schema: PlainSchema, isOptional: boolean): object {
  const { type, items, properties, required = [] } = schema;
  const strictProperties = Object.entries(properties ?? {}).map(([name, property]) => [
    name,
    strictSchema(property, !required.includes(name)),
  ]);
  return {
    ...schema,
    ...(isOptional && { type: [type, "null"], enum: schema.enum && [...schema.enum, null] }),
    ...(items && { items: strictSchema(items, false) }),
    ...(properties && {
      properties: Object.fromEntries(strictProperties),
      required: Object.keys(properties),
      additionalProperties: false,
    }),
  };
}
