import { SheetchunkError } from "../model/errors.js";
import type { Pausable } from "../model/pausable.js";
import { showValue } from "../model/show-value.js";

const VECTORS_A_STEP = 1024;

/** Scores vectors by their angle to a question's. */
export class VectorIndex {
  /** Each of length 1. */
  private readonly vectors: Float32Array[] = [];

  add(vector: unknown): void {
    this.vectors.push(this.checked(vector, `The vector of chunk ${this.vectors.length}`));
  }

  /** By vector: from 0 for the farthest of those that are allowed to 1 for the nearest. Models differ in their cosines' range. */
  *scores(vector: unknown, isAllowed: Uint8Array): Pausable<Float64Array> {
    const wanted = this.checked(vector, "The question's vector");
    const cosines = new Float64Array(this.vectors.length);
    let least = Number.POSITIVE_INFINITY;
    let most = Number.NEGATIVE_INFINITY;
    for (let at = 0; at < cosines.length; at++) {
      if (at % VECTORS_A_STEP === 0) yield;
      if (!isAllowed[at]) continue;
      cosines[at] = dotProduct(this.vectors[at], wanted);
      least = Math.min(least, cosines[at]);
      most = Math.max(most, cosines[at]);
    }
    return cosines.map((cosine, at) => isAllowed[at] && (most > least ? (cosine - least) / (most - least) : 1));
  }

  private checked(given: unknown, subject: string): Float32Array {
    const fault = (what: string): SheetchunkError => new SheetchunkError("INVALID_OPTION", `${subject} ${what}.`);
    if (!Array.isArray(given) && !ArrayBuffer.isView(given)) {
      throw fault(`must be a list of numbers, not ${showValue(given)}`);
    }
    const numbers = Array.from(given as ArrayLike<number>);
    if (numbers.length === 0) throw fault("is empty. Some embedders give that for a request that failed");
    const wrong = numbers.findIndex((number) => !Number.isFinite(number));
    if (wrong >= 0) throw fault(`has ${showValue(numbers[wrong])} at index ${wrong}, where a number must be`);
    const dimensions = this.vectors[0]?.length ?? numbers.length;
    if (numbers.length !== dimensions) {
      throw fault(`has ${numbers.length} numbers, and the first chunk's has ${dimensions}. Use one model for all`);
    }
    const length = Math.sqrt(dotProduct(numbers, numbers)) || 1;
    return new Float32Array(numbers.map((number) => number / length));
  }
}

function dotProduct(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
