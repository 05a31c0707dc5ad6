// Users' stores hold these ids, which version 0.1.0 gave. Each stands beside its text, so that a failure tells a change
// of the recipe, which is never allowed, from a change of the text.
import { streamDocuments, toChunks } from "sheetchunk";
import { expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";

const HEADER = ["Port", "Calls"];
const OBAN = ["Oban", 4];
const textOf = (sheet, row) => `## ${sheet}\n\n| Port | Calls |\n| --- | --- |\n| ${row.join(" | ")} |`;
const idsAndTexts = async (source, options) => (await toChunks(source, options)).map(({ id, text }) => [id, text]);

test("a text that comes again gets a new id each time, and the texts between do not count", async () => {
  const workbook = xlsx({ name: "Calls", rows: [HEADER, OBAN, OBAN, ["Uig", 2], OBAN] });
  expect(await idsAndTexts(workbook, { sourceId: "ports", maxRows: 1 })).toEqual([
    ["e6d0d177-5fdb-568b-99e8-93bca72220dc", textOf("Calls", OBAN)],
    ["3d2b60ef-7cc2-5afe-80e6-e10cc5bcd3c7", textOf("Calls", OBAN)],
    ["fe4ec746-9d93-5980-8401-01ebecdb8ea2", textOf("Calls", ["Uig", 2])],
    ["d02c952b-6153-5c83-8205-dbc9a8347e2a", textOf("Calls", OBAN)],
  ]);
});

test("each sheet counts its own repeats, and names are hashed as JSON in UTF-8", async () => {
  const rows = [HEADER, OBAN, OBAN];
  const workbook = xlsx([
    { name: "Été", rows },
    { name: "冬", rows },
  ]);
  expect(await idsAndTexts(workbook, { sourceId: 'reports\\"2024"/⛴.xlsx', maxRows: 1 })).toEqual([
    ["a746449d-7da5-517a-bd20-3850328dc6a8", textOf("Été", OBAN)],
    ["7fea8f5f-f050-56d1-8a8b-4c6fcac5da48", textOf("Été", OBAN)],
    ["87f71d72-81e6-55bc-95d4-8a594c9c60b5", textOf("冬", OBAN)],
    ["e56c6b08-13ab-5409-97c7-16c8d678371e", textOf("冬", OBAN)],
  ]);
});

test("bytes without a sourceId go by their hash", async () => {
  const [{ id, text, metadata }] = await toChunks(new Blob(["Port,Calls\nOban,4\n"]), { name: "Calls.csv" });
  expect([metadata.sourceId, id, text]).toEqual([
    "1551da931c1b5211ebbd5b5fe9aec701a41f64b75dcba470ccae44cb781d7ea7",
    "bb5cbebe-6ff1-5934-830e-6d39104a777e",
    textOf("Calls", OBAN),
  ]);
});

test("a whole sheet's document has an id of the same recipe", async () => {
  const { value } = await streamDocuments(xlsx({ name: "Calls", rows: [HEADER, OBAN] }), { sourceId: "ports" }).next();
  expect([value.id, value.text]).toEqual(["a94685e7-a601-5043-88ce-486eba80e17f", `${textOf("Calls", OBAN)}\n`]);
});
