import { describe, expect, test } from "vitest";
import { savedAs, typedSheets } from "../../fixtures/layouts/typed-sheets.js";
import { readingOf } from "./marks.js";

describe.each(Object.entries(savedAs))("saved as %s", (_form, save) => {
  test.each(typedSheets)("$name reads as its author means it", async (sheet) => {
    const { found, expected } = await readingOf(sheet, save(sheet));
    expect(found).toBe(expected);
  });
});
