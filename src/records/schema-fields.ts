import type { StandardSchemaV1 } from "@standard-schema/spec";

export interface SchemaFields {
  readonly all: readonly string[];
  /** Those that an empty row fails on. */
  readonly required: readonly string[];
}

/** What validators look up on any object, to learn what kind it is. */
const NOT_FIELDS = ["then", "catch", "constructor", "toJSON", "__proto__"];

/** Standard Schema has no way to list an object's fields, so we watch which ones it asks an empty object for. */
export async function fieldsOf(schema: StandardSchemaV1): Promise<SchemaFields> {
  const asked = new Set<string | symbol>();
  const watch =
    <T>(look: (target: object, key: string | symbol) => T) =>
    (target: object, key: string | symbol): T => {
      asked.add(key);
      return look(target, key);
    };
  const probe = new Proxy(
    {},
    {
      get: watch(Reflect.get),
      has: watch(Reflect.has),
      getOwnPropertyDescriptor: watch(Reflect.getOwnPropertyDescriptor),
    },
  );
  let required: string[] = [];
  try {
    const { issues = [] } = await schema["~standard"].validate(probe);
    required = issues.flatMap((issue) => fieldOf(issue) ?? []);
  } catch {
    // A transform may throw on a missing value. The fields asked for until then still count.
  }
  const names = [...asked].filter((key): key is string => typeof key === "string" && !NOT_FIELDS.includes(key));
  return { all: [...new Set([...names, ...required])], required: [...new Set(required)] };
}

export function fieldOf({ path }: StandardSchemaV1.Issue): string | undefined {
  const first = path?.[0];
  const key = typeof first === "object" ? first.key : first;
  return typeof key === "string" ? key : undefined;
}
