import { readFileSync } from "node:fs";
import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { expect, onTestFinished, test, vi } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { searchCommand } from "../../src/cli/commands/search.js";
import { reportFailure } from "../../src/cli/report.js";
import { toChunks } from "../../src/index.js";
import { tree } from "../ingest/folders.js";

const V1 = "fixtures/ingest/v1";
const dues = (town) => [
  ["Port", "Dues"],
  [town, 12],
  ["Uig", 3],
];

/** The command, in this process. */
async function search(...args) {
  const said = { stdout: "", stderr: "", status: 0 };
  const spies = ["stdout", "stderr"].map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text, done) => {
      said[stream] += text;
      done?.();
      return true;
    }),
  );
  try {
    await searchCommand().exitOverride().parseAsync(args, { from: "user" });
    said.status = Number(process.exitCode ?? 0);
  } catch (error) {
    said.status = reportFailure(error);
  }
  process.exitCode = undefined;
  for (const spy of spies) spy.mockRestore();
  return said;
}

test("the best chunks of a folder are cited as file, sheet and range", async () => {
  const { at } = tree({ "a.xlsx": xlsx(dues("Oban")), "west/b.csv": "Port,Dues\nMallaig,7\nUig,3\n" });
  expect(await search(at(), "What are the dues in Mallaig?", "--limit", "1")).toEqual({
    stdout: `1. ${at("west/b.csv")} › b › A2:B3\n   ## b\n   | Port | Dues |\n   | --- | --- |\n   | Mallaig | 7 |\n   | Uig | 3 |\n`,
    stderr: "",
    status: 0,
  });
  const found = JSON.parse((await search(at("a.xlsx"), at("*/*.csv"), "Oban dues", "--json")).stdout);
  expect(found).toMatchObject([{ score: expect.any(Number), metadata: { source: at("a.xlsx") } }, { text: /Mallaig/ }]);
  expect((await search(at(), "Largs")).stdout).toBe("No chunk has any word of the question.\n");
});

test("many warnings and unreadable files take a few lines, and a file alone has its own", async () => {
  const hidden = xlsx([{ rows: dues("Oban") }, { name: "Old", state: "hidden", rows: dues("Largs") }]);
  const files = Array.from({ length: 12 }, (_, at) => [
    [`good${at}.xlsx`, hidden],
    [`bad${at}.xlsx`, ""],
  ]);
  const { at } = tree(Object.fromEntries(files.flat()));
  const { stdout, stderr, status } = await search(at(), "Oban");
  expect([status, stdout.match(/^\d\. /gm).length, stderr.match(/EMPTY_FILE/g).length]).toEqual([1, 5, 5]);
  expect(stderr.split("\n").slice(5)).toEqual([
    "sheetchunk: 12 of 24 files could not be read.",
    "sheetchunk: warning: The files raised 12 warnings. To see a file's, search it alone. Hidden sheets are searched only with --include-hidden.",
    "",
  ]);
  expect((await search(at("good1.xlsx"), "Oban")).stderr).toContain("[HIDDEN_SHEET]");
  expect(await search(at("bad*"), "Oban")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("No file could be read"),
  });
});

test("a stored chunk cannot drive the terminal, or pass for a citation", async () => {
  const metadata = { source: "a\u001B[2J\n.xlsx", sheet: "\u202Eevil", range: "A1" };
  const { at } = tree({
    "a.jsonl": JSON.stringify({ id: "1", text: "Oban\u001B]0;x\u0007\r\n2. b.xlsx › A › A1", metadata }),
  });
  const { stdout } = await search(at("a.jsonl"), "Oban");
  expect(stdout).toBe("1. a [2J .xlsx ›  evil › A1\n   Oban ]0;x \n   2. b.xlsx › A › A1\n");
});

test("a store of version 1 in JSON Lines is searched, and a later one is refused", async () => {
  expect((await search(`${V1}/jsonl`, "child fare")).stdout).toMatch(/^1\. reports\/fares\.csv › fares › A3:B3\n/);
  const name = "reports_fares_csv-5730a2079f9ea1b86bbb6e92.jsonl";
  const { at } = tree({ [name]: readFileSync(`${V1}/jsonl/${name}`, "utf8").replace('"version":1', '"version":99') });
  expect((await search(at(), "child fare")).stderr).toContain("[UNSUPPORTED_VERSION]");
});

test("a damaged line is reported, and the others are searched", async () => {
  const [chunk] = await toChunks(xlsx(dues("Oban")));
  const { at } = tree({ "a.jsonl": `${JSON.stringify(chunk)}\n{"id":\n` });
  expect(await search(at("a.jsonl"), "Oban")).toMatchObject({
    stdout: expect.stringContaining("| Oban | 12 |"),
    stderr: expect.stringContaining("Passed over 1 line without a chunk"),
  });
});

test("the tables of version 1 are searched by their words, and by their stored vectors with the user's embedder", async () => {
  const db = new PGlite({ extensions: { vector } });
  await db.exec(readFileSync(`${V1}/postgres.sql`, "utf8"));
  await db.exec("UPDATE sheetchunk SET embedding = '[0,0,1]' WHERE text LIKE '%Child%'");
  const server = new PGLiteSocketServer({ db, host: "127.0.0.1", port: 0, maxConnections: 8 });
  await server.start();
  onTestFinished(() => server.stop().then(() => db.close()));
  const address = `postgres://postgres@${server.getServerConn()}/postgres`;
  const embedder = (vector) => `export default { embedDocuments: async (texts) => texts.map(() => ${vector}) };`;
  const { at } = tree({ "same.mjs": embedder("[0, 1, 9]"), "other.mjs": embedder("[1]") });

  expect((await search(address, "child fare")).stdout).toMatch(/^1\. reports\/fares\.csv › fares › A3:B3\n/);
  expect((await search(address, "kids", "--embeddings", at("same.mjs"))).stdout).toMatch(/^1\. .* A3:B3\n/);
  expect((await search(address, "kids", "--embeddings", at("other.mjs"))).stderr).toContain("Use one model for all");
  expect((await search(address, "kids", "--table", "other")).stderr).toContain('no table "other"');
});

test.each([
  [["examples/ferries.xlsx", "examples/ferries.xlsx"], "The last argument must be the question"],
  [["examples/ferries.xlsx", "adult", "fare"], "Put the question in quotes"],
  [["examples/ferries.xlsx", "fare", "--table", "t"], "are for a postgres:// address"],
  [["examples/ferries.xlsx", "fare", "--embeddings", "none.mjs"], "does not exist"],
  [[`${V1}/jsonl`, "fare", "--summaries"], "--summaries is for workbooks"],
])("%j is refused", async (args, message) => {
  expect(await search(...args)).toEqual({ stdout: "", stderr: expect.stringContaining(message), status: 2 });
});
