import { expect, test } from "vitest";
import { smallSheets } from "../../fixtures/layouts/small-sheets.js";
import { outlineOf } from "./read-layout.js";

test.each(smallSheets)("the weights have learnt: $name", async ({ file, tables }) => {
  expect((await outlineOf(file())).filter((region) => region.startsWith("table"))).toEqual(tables);
});
