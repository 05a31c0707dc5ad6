import { initSync, Model } from "@ironcalc/wasm";
import { connectTicks, type EngineProgram } from "./program.js";

/** A method of IronCalc's `Model` and its arguments, or "reset" for a new, empty model. */
export type EngineCommand = readonly [method: string, ...args: unknown[]];

type Methods = Record<string, (...args: unknown[]) => unknown>;

export const start: EngineProgram<readonly EngineCommand[], unknown[]>["start"] = async (modules, onTick) => {
  connectTicks(modules, initSync({ module: modules[0] }) as unknown as WebAssembly.Exports, onTick);
  let model: Model | undefined;
  const reset = (): void => {
    model?.free();
    model = new Model("", "en", "UTC", "en");
    model.pauseEvaluation();
  };
  return (commands) =>
    commands.map(([method, ...args]) =>
      method === "reset" ? reset() : (model as unknown as Methods)[method](...args),
    );
};
