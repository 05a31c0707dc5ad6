import fc from "fast-check";
import { expect, test } from "vitest";
import { savedAs, type TypedSheet } from "../../fixtures/layouts/typed-sheets.js";
import { readingOf } from "./marks.js";

const number = fc.integer({ min: 0, max: 5000 }).map(String);
const day = fc.integer({ min: 10, max: 28 }).map((one) => `2024-06-${one}`);
const mostly = (usual: fc.Arbitrary<string>, ...words: string[]) =>
  fc.oneof({ arbitrary: usual, weight: 3 }, { arbitrary: fc.constantFrom(...words), weight: 1 });

const KEYS = {
  Id: (at: number) => `${100 + at}`,
  Code: (at: number) => `A-${10 + at * 3}`,
  Date: (at: number) => `2024-05-${10 + at}`,
  Name: (at: number) => `${["Ana", "Bo", "Cy", "Di"][at % 4]} ${["Ruiz", "Chen", "Novak", "Sato"][at >> 2]}`,
};
const FIELDS = {
  Status: fc.constantFrom("Open", "Closed", "Waiting"),
  Count: number,
  Price: fc.nat(9000).map((cents) => (cents / 100).toFixed(2)),
  Year: fc.integer({ min: 1990, max: 2025 }).map(String),
  Score: mostly(number, "absent", "ill", "pending"),
  Stock: mostly(number, "None", "TBD"),
  Due: mostly(day, "ASAP", "next week"),
  Remark: fc.constantFrom("Came late. All wet.", "see invoice", "Re: rope", "(none)"),
};
type Field = keyof typeof FIELDS;

const lists = fc
  .tuple(
    fc.constantFrom(...Object.keys(KEYS)),
    fc.shuffledSubarray(Object.keys(FIELDS) as Field[], { minLength: 1, maxLength: 5 }),
  )
  .chain(([key, fields]) => {
    const values = fc.tuple(...fields.map((field) => mostly(FIELDS[field], "")));
    const record = fc.record({ values, followsGap: fc.nat(5).map((one) => one === 5) });
    const records = fc.array(record, { minLength: 3, maxLength: 16 });
    return fc.record({
      key: fc.constant(key as keyof typeof KEYS),
      fields: fc.constant(fields),
      records,
      endsInSum: fc.boolean(),
    });
  })
  .map(({ key, fields, records, endsInSum }): TypedSheet => {
    // A name alone may be a section, and a name beside a sum a total: no reader could tell.
    const isNamed = key === "Name";
    const body = records.filter(({ values }) => !isNamed || values.some(Boolean));
    const cells = body.map(({ values }, at) => [KEYS[key](at), ...values]);
    const price = fields.indexOf("Price") + 1;
    if (endsInSum && price > 0 && !isNamed) {
      cells[cells.length - 1][price] = cells
        .slice(0, -1)
        .reduce((sum, row) => sum + Number(row[price]), 0)
        .toFixed(2);
    }
    const rows = body.flatMap(({ followsGap }, at) => [
      ...(followsGap ? [{ mark: " ", cells: [] }] : []),
      { mark: "r", cells: cells[at] },
    ]);
    return { name: "", outline: undefined, rows: [{ mark: "h", cells: [key, ...fields] }, ...rows] };
  });

test("no record of a plain list is taken for a header, a title, a note, a section or a total", async () => {
  await fc.assert(
    fc.asyncProperty(lists, fc.constantFrom(...Object.values(savedAs)), async (sheet, save) => {
      const { found, expected } = await readingOf(sheet, save(sheet));
      expect(found, sheet.rows.map(({ cells }) => cells.join("|")).join("\n")).toBe(expected);
    }),
    { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 300) },
  );
}, 60_000);
