/** For each named sign, whether a row shows it. */
export type Signs<Weights> = Readonly<Record<keyof Weights, boolean>>;

/** The sum of the weights of the signs that a row shows. */
export function weigh<Name extends string>(
  weights: Readonly<Record<Name, number>>,
  signs: Readonly<Record<Name, boolean>>,
): number {
  let sum = 0;
  for (const name in weights) if (signs[name]) sum += weights[name];
  return sum;
}
