import { expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { citationOf } from "../../src/search/citation.js";
import { WorkbookIndex } from "../../src/search/workbook-index.js";

const dues = (town) =>
  xlsx([
    ["Port", "Dues"],
    [town, 12],
    ["Uig", 3],
  ]);

function setUp() {
  const opened = [];
  const workbook = (name, version, source) => {
    const open = () => {
      opened.push(name);
      return source;
    };
    return { name, version, open };
  };
  return { opened, workbook, index: new WorkbookIndex() };
}

const cited = async ({ search }, question) => (await search(question)).map(({ metadata }) => citationOf(metadata));

test("only new and changed workbooks are read, and those that are gone are not found", async () => {
  const { opened, workbook, index } = setUp();
  const [a, b] = [workbook("a", "1", dues("Oban")), workbook("b", "1", dues("Mallaig"))];
  expect(await cited(await index.update([a, b]), "Mallaig")).toEqual(["b › Sheet1 › A2:B3"]);
  const edited = await index.update([a, workbook("b", "2", dues("Largs"))]);
  expect([await cited(edited, "Mallaig"), await cited(edited, "Largs")]).toEqual([[], ["b › Sheet1 › A2:B3"]]);
  expect(await cited(await index.update([a]), "Largs")).toEqual([]);
  expect(opened).toEqual(["a", "b", "b"]);
});

test("an unreadable workbook is reported each time, and tried again only if the fault may pass", async () => {
  const { opened, workbook, index } = setUp();
  const all = [
    workbook("empty", "1", new Uint8Array()),
    workbook("gone", "1", "gone.xlsx"),
    workbook("a", "1", dues("Oban")),
  ];
  await index.update(all);
  const found = await index.update(all);
  expect(found.unreadable).toMatchObject([
    { name: "empty", error: { code: "EMPTY_FILE" } },
    { name: "gone", error: { code: "FILE_NOT_FOUND" } },
  ]);
  expect(await cited(found, "Oban")).toEqual(["a › Sheet1 › A2:B3"]);
  expect(opened).toEqual(["empty", "gone", "a", "gone"]);
});
