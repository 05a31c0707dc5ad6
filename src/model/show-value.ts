const MOST_ITEMS = 8;
const LONGEST_TEXT = 200;

/** A caller's wrong value, for a message. It is short whatever its size, as messages end up in logs. */
export function showValue(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT)}…` : value);
  }
  if (Array.isArray(value)) return `[${listed(value, (item) => (isObject(item) ? kindOf(item) : showValue(item)))}]`;
  if (!isObject(value) || classOf(value) !== "Object") return kindOf(value);
  const fields = listed(Object.entries(value), ([key, field]) => `${key}: ${kindOf(field)}`);
  return fields === "" ? "{}" : `{ ${fields} }`;
}

/** Never the text itself: an object's field may hold a password. */
function kindOf(value: unknown): string {
  if (typeof value === "string" || typeof value === "function") return `a ${typeof value}`;
  if (!isObject(value)) return String(value);
  if ("then" in value) return "a promise";
  const name = classOf(value).replace(/^(?:Object|Array)$/, (plain) => plain.toLowerCase());
  return `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;
}

function listed<T>(items: readonly T[], show: (item: T) => string): string {
  return [...items.slice(0, MOST_ITEMS).map(show), ...(items.length > MOST_ITEMS ? ["…"] : [])].join(", ");
}

function classOf(value: object): string {
  return Object.getPrototypeOf(value)?.constructor?.name || "Object";
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
