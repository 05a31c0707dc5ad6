/** The same cases on every run. `PROPERTY_SEED=7 PROPERTY_SCALE=20 npm test` tries others, and more. */
export function seeded(numRuns: number) {
  return { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: numRuns * Number(process.env.PROPERTY_SCALE ?? 1) };
}
