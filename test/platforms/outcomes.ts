import { expect, inject } from "vitest";

const tooLong = { code: "LIMIT_EXCEEDED", message: expect.stringContaining("stopped after 300 ms") };
const notCalculated = { warnings: [expect.stringContaining("300 ms of limits.maxCalculationMs")] };

/** The outcomes of app/checks.js. What is not spelt out here must be as on Node. */
export const EVERYWHERE = {
  "every format": expect.arrayContaining([[expect.stringMatching(/^[\da-f-]{36} \d+$/)]]),
  "a model's name": { tokens: 35 },
  "a prompt": expect.stringContaining("Petrel"),
  "a search": expect.stringContaining("Petrel"),
  SQL: [[15, 4, 1.5, "0aff", 0]],
  "queries at once": [[[1]], [[2]], [[3]]],
  "wrong SQL": { code: "INVALID_QUERY", message: expect.stringContaining("no such column: Ships") },
  "an endless recursion": tooLong,
  "an endless join": tooLong,
  "a join that fills the memory": { code: "LIMIT_EXCEEDED", message: expect.stringContaining("too much memory") },
  "SQL after those": [[3]],
  "the engine's functions": { text: "Sheet: Sheet1\n\n1000\t-88.85\t45031\t6\n", warnings: [] },
  "an endless formula": notCalculated,
  "an endless formula in the engine": notCalculated,
  "what-if after those": { B1: -177.7 },
  "new workbooks": [[{ Day: "2025-03-01", Boats: 4, Oars: 8 }], [{ Share: 0.12 }]],
  "an edit": [-177.7, "https://example.com/terms"],
  "the tools": ["1 row\nmost\n9", "1 row\nmost\n9"],
};

export const WITH_FILES = {
  ingest: { files: 3, failed: 0, added: 6 },
  "ingest of a file that takes too long": ["LIMIT_EXCEEDED"],
  "a signal": "ABORTED",
  "comes to rest": true,
};

export const WITHOUT_FILES = {
  "a path": { code: "NEEDS_NODE", message: expect.stringContaining("Pass a File, a Blob or bytes") },
  "a path for the tools": expect.stringContaining("NEEDS_NODE"),
};

export const ON_NODE: Record<string, unknown> = inject("onNode");

export function expectToWork(outcomes: unknown, own: object): void {
  expect(outcomes).toEqual({
    ...Object.fromEntries(Object.keys(EVERYWHERE).map((name) => [name, ON_NODE[name]])),
    ...own,
  });
}
