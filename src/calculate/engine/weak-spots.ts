import type { Matrix } from "../matrix.js";
import type { Scalar } from "../values.js";
import type { EngineArgument } from "./engine-functions.js";

export function guard(
  _name: string,
  args: readonly EngineArgument[],
  ask: (args: readonly EngineArgument[]) => Scalar | Matrix,
): Scalar | Matrix {
  return ask(args);
}
