import type { Area } from "../../formula/scope.js";
import type { Matrix } from "./matrix.js";
import type { Scalar } from "./scalars.js";

/** Cells that have not been read yet: a function may want only their place, or only one of them. */
export class Reference {
  constructor(readonly areas: readonly Area[]) {}
}

export type Value = Scalar | Matrix | Reference;
