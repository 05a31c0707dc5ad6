import { SheetchunkError } from "../model/errors.js";
import { type ArgumentsOf, isLeftOut, objectParameter, type ParameterList } from "./parameters.js";

/** A call's arguments, from an object or JSON text. The error for a wrong call names all its faults at once. */
export function readArguments<List extends ParameterList>(list: List, input: unknown): ArgumentsOf<List> {
  const wrong = (faults: readonly string[]): SheetchunkError =>
    new SheetchunkError("INVALID_OPTION", `${faults.join("; ")}. The arguments are ${Object.keys(list).join(", ")}.`);
  const given = typeof input === "string" ? parseJson(input || "{}") : (input ?? {});
  if (typeof given !== "object" || given === null || Array.isArray(given)) throw wrong(["Input: expected object"]);

  const faults: string[] = [];
  const values = objectParameter(list).read(given, "", faults);
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(list, name) && !isLeftOut(value)) faults.push(`there is no argument ${JSON.stringify(name)}`);
  }
  if (faults.length > 0) throw wrong(faults);
  return values;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
