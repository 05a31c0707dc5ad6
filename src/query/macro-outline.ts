import { SheetchunkError } from "../model/errors.js";
import type { MacroModule } from "../model/macros.js";
import { counted, listed } from "../model/wording.js";
import type { Outline } from "./outline.js";

/** The list comes first, so that the first page of a long text names every module. */
export function macroOutline(modules: readonly MacroModule[]): Outline {
  const sources = modules
    .filter(({ source }) => source !== "")
    .map((module) => ({ heading: `' ==== ${fullName(module)} ====`, lines: module.source.split("\n") }));
  return [...moduleList(modules), ...sources];
}

export function moduleList(modules: readonly MacroModule[]): Outline {
  const lineOf = (module: MacroModule): string => {
    const { kind, source } = module;
    return `  ${fullName(module)} (${kind}): ${source === "" ? "no code" : counted(source.split("\n").length, "line")}`;
  };
  return [{ heading: counted(modules.length, "module"), lines: modules.map(lineOf) }];
}

/** All of them, if no name is given. Names in Basic ignore case. */
export function modulesNamed(
  modules: readonly MacroModule[],
  name: string | undefined,
  mayLack = false,
): readonly MacroModule[] {
  if (name === undefined) return modules;
  const isAsked = (one: string): boolean => one.toLowerCase() === name.toLowerCase();
  const found = modules.filter((module) => isAsked(module.name) || isAsked(fullName(module)));
  if (found.length > 0 || mayLack) return found;
  const there = modules.length > 0 ? `The modules are ${listed(modules.map(fullName), 50)}.` : "The workbook has none.";
  throw new SheetchunkError("INVALID_OPTION", `There is no module ${JSON.stringify(name)}. ${there}`);
}

function fullName({ library, name }: MacroModule): string {
  return library ? `${library}.${name}` : name;
}
