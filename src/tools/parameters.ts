/** The part of JSON Schema that every provider takes: one type for each value, and no null, union or default. */
export interface PlainSchema {
  readonly type: "string" | "number" | "integer" | "boolean" | "array" | "object";
  readonly description?: string | undefined;
  readonly enum?: readonly string[];
  readonly items?: PlainSchema;
  readonly properties?: Readonly<Record<string, PlainSchema>>;
  readonly required?: readonly string[];
}

/** An argument of a tool: what a model is told of it, and how to read what the model sends, which may be more. */
export interface Parameter<Value> {
  /** Without one, the argument is taken but not offered. */
  readonly schema: PlainSchema | undefined;
  readonly isOptional?: boolean;
  /** Adds to `faults` what is wrong with the value, which then must not be used. */
  read(value: unknown, path: string, faults: string[]): Value;
}

export type ParameterList = Readonly<Record<string, Parameter<unknown>>>;
export type ArgumentsOf<List extends ParameterList> = { [Name in keyof List]: ReturnType<List[Name]["read"]> };

/** @param expected Completes "sql: expected …". */
export function checked<Value>(
  schema: PlainSchema,
  expected: string,
  fits: (value: unknown) => boolean,
): Parameter<Value> {
  return {
    schema,
    read(value, path, faults) {
      if (!fits(value)) faults.push(`${path}: expected ${expected}`);
      return value as Value;
    },
  };
}

export function textParameter(description?: string): Parameter<string> {
  return checked({ type: "string", description }, "text", (value) => typeof value === "string" && value !== "");
}

export function flagParameter(description?: string): Parameter<boolean> {
  return checked({ type: "boolean", description }, "true or false", (value) => typeof value === "boolean");
}

export function numberParameter(description?: string): Parameter<number> {
  return checked({ type: "number", description }, "a number", Number.isFinite);
}

export function countParameter(most: number, description?: string): Parameter<number> {
  const fits = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most;
  return checked({ type: "integer", description }, `a whole number from 1 to ${most}`, fits);
}

export function choiceParameter<const Choice extends string>(choices: readonly Choice[]): Parameter<Choice> {
  const fits = (value: unknown): boolean => choices.includes(value as Choice);
  return checked({ type: "string", enum: choices }, `one of ${choices.join(", ")}`, fits);
}

export function listParameter<Item>(item: Parameter<Item>, description?: string): Parameter<Item[]> {
  return {
    schema: { type: "array", description, items: item.schema },
    read(value, path, faults) {
      if (Array.isArray(value) && value.length > 0)
        return value.map((one, at) => item.read(one, `${path}.${at}`, faults));
      faults.push(`${path}: expected a list of one or more`);
      return [];
    },
  };
}

/** Keys that are not in the list are passed over. */
export function objectParameter<List extends ParameterList>(list: List): Parameter<ArgumentsOf<List>> {
  const entries = Object.entries(list);
  const offered = entries.filter(([, { schema }]) => schema);
  const required = offered.filter(([, { isOptional }]) => !isOptional).map(([name]) => name);
  return {
    schema: {
      type: "object",
      properties: Object.fromEntries(offered.map(([name, { schema }]) => [name, schema as PlainSchema])),
      ...(required.length > 0 && { required }),
    },
    read(value, path, faults) {
      const given: Record<string, unknown> = { ...(value as object) };
      const read = entries.map(([name, one]) => [name, one.read(given[name], path ? `${path}.${name}` : name, faults)]);
      return Object.fromEntries(read);
    },
  };
}

/** Models fill the arguments that they mean to leave out with null, "" or []. */
export function isLeftOut(value: unknown): boolean {
  return value === undefined || value === null || value === "" || (Array.isArray(value) && value.length === 0);
}

export function optional<Value>({ schema, read }: Parameter<Value>): Parameter<Value | undefined> {
  return { schema, isOptional: true, read: (value, ...rest) => (isLeftOut(value) ? undefined : read(value, ...rest)) };
}
