import { expect, test } from "vitest";
import { streamWorkbook, writeWorkbook } from "../../src/write/index.js";
import { savedByLibreOffice } from "../support/libreoffice.js";
import { ANSWER, grids, STOCK, TEXTS, WITH_FORMULAS } from "../write/new-workbooks.js";

test("LibreOffice finds the same values in each kind of new workbook, and calculates the same results", async () => {
  const kinds = [
    // LibreOffice reads an escape within an escape well, but loses it when it saves.
    { Stock: STOCK, Texts: TEXTS.filter((text) => !text.startsWith("_x005F")).map((text) => ({ text })) },
    {
      Rows: [
        ["Day", "At"],
        [new Date("2025-03-01T12:00Z"), "06:00:00"],
      ],
      None: [],
    },
    { columns: ["a", "b"], rows: [[1, "2025-03-01"]], truncated: false },
    ANSWER,
    WITH_FORMULAS,
  ];
  const written = await Promise.all(kinds.map((workbook) => writeWorkbook(workbook)));
  const withoutResults = new Uint8Array(await new Response(streamWorkbook(WITH_FORMULAS)).arrayBuffer());
  const saved = await savedByLibreOffice([...written, withoutResults]);
  expect(saved.map((bytes) => grids(bytes))).toEqual([...written, written.at(-1)].map((bytes) => grids(bytes)));
});
