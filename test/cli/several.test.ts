import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { buildProgram } from "../../src/cli/program.js";
import { reportFailure } from "../../src/cli/report.js";
import { toMarkdown } from "../../src/index.js";
import { folderOf, jsonLines } from "./run.js";

vi.stubGlobal("PACKAGE_VERSION", "0");

const ROWS = [
  ["Item", "Qty"],
  ["Bolt", 4],
  ["Nut", 8],
];
const FILES = {
  "in/jan.csv": "Item,Qty\nBolt,1\nPin,2\n",
  "in/jan.xlsx": xlsx(ROWS),
  "in/old/dec.csv": "Qty,Item\n16,Nut\n32,Pin\n",
};

/** Makes a folder of files the working directory, and gives a function that runs a command line there. */
function inFolder(files) {
  const before = process.cwd();
  process.chdir(folderOf({}));
  onTestFinished(() => process.chdir(before));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(name), { recursive: true });
    writeFileSync(name, content);
  }
  return async (line, ...last) => {
    const printed = { stdout: "", stderr: "" };
    const spies = Object.keys(printed).map((name) =>
      vi.spyOn(process[name], "write").mockImplementation((text, done) => {
        printed[name] += text;
        done?.();
        return true;
      }),
    );
    const parsing = buildProgram().parseAsync([...line.split(" "), ...last], { from: "user" });
    const status = await parsing.then(() => process.exitCode ?? 0, reportFailure);
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
    return { status, ...printed };
  };
}

test("each command takes files, folders and globs, and says which file a part is from", async () => {
  const run = inFolder(FILES);
  const out = async (...args) => {
    const { stdout, ...rest } = await run(...args);
    expect(rest).toEqual({ status: 0, stderr: "" });
    return stdout;
  };
  const names = Object.keys(FILES);
  expect((await out("markdown in")).match(/(?<=^# ).*/gm)).toEqual(names);
  expect((await out("prompt in")).match(/(?<=^# ).*/gm)).toEqual(names);
  expect((await out("text in/*.csv in/old")).match(/(?<=^Workbook: ).*/gm)).toEqual([names[0], names[2]]);
  expect(jsonLines(await out("chunks in")).map(({ metadata }) => metadata.sourceId)).toEqual(names);
  expect(jsonLines(await out("records in")).at(-1)).toEqual({ Qty: 32, Item: "Pin", _file: names[2] });
  expect((await out("info in")).match(/(?<=^Table )\S+/gm)).toEqual(['"jan.csv"', '"jan.xlsx"', "dec"]);
  expect(await out("find in --sheet 0 nut")).toMatch(/^2 hits in 2 workbooks\.\n.*\nin\/jan\.xlsx\tSheet1!A3\tNut\t/);
  expect(await out("query in", "SELECT SUM(Qty) n FROM *")).toBe("n\n63\n");
  expect(JSON.parse(await out("formulas in --json")).workbooks.map(({ name }) => name)).toEqual(names);
  expect(await out("macros in/old --module Main")).toBe("Workbook: in/old/dec.csv\n0 modules\n\n");
});

test.each(["text in", "find in Bolt", "info in"])(
  "`%s` goes on past a damaged file, and exits with 1",
  async (line) => {
    const { status, stdout, stderr } = await inFolder({ ...FILES, "in/feb.xlsx": "" })(line);
    expect([status, stdout.includes("in/jan.xlsx"), stdout.includes("feb")]).toEqual([1, true, false]);
    expect(stderr).toMatch(/in\/feb\.xlsx: .*\nsheetchunk: 1 of 4 files could not be read\.\n$/);
  },
);

test("find says so when its last argument is a file", async () => {
  const { stderr } = await inFolder(FILES)("find Bolt in/jan.csv in/jan.xlsx");
  expect(stderr).toContain('"in/jan.xlsx", is taken as the text to look for');
});

test("a folder passes over a .txt file, which a glob can ask for", async () => {
  const run = inFolder({ ...FILES, "in/apr.txt": "Item\tQty\nBolt\t64\nPin\t128\n" });
  expect((await run("query in", "SELECT SUM(Qty) AS n FROM *")).stdout).toBe("n\n63\n");
  await run("query in in/**/*.txt --out sum.tsv", "SELECT SUM(Qty) AS n FROM *");
  expect(readFileSync("sum.tsv", "utf8")).toBe("n\n255\n");
});

test("advice that names two options names two flags", async () => {
  const run = inFolder({ "a.csv": "Item;Qty\nBolt;1.200\nPin;2.500\n" });
  expect((await run("query a.csv", "SELECT SUM(Qty) FROM a")).stderr).toContain("--decimal-separator or --date-order");
});

test("records keeps a file's own _file and _row", async () => {
  const run = inFolder({ "in/a.csv": "_file,_file_2,_row\nx,p,8\ny,q,9\n" });
  const [first] = jsonLines((await run("records in --row-numbers")).stdout);
  expect(first).toEqual({ _file_3: "x", _file_2: "p", _row_2: 8, _row: 2, _file: "in/a.csv" });
});

test("--out mirrors a folder, with an output for each file that could be read", async () => {
  const run = inFolder({ ...FILES, "in/feb.xlsx": "" });
  expect(await run("markdown in --out pages")).toMatchObject({ status: 1, stdout: "" });
  const written = ["jan.csv.md", "jan.xlsx.md", "old", join("old", "dec.csv.md")];
  expect(readdirSync("pages", { recursive: true }).sort()).toEqual(written);
  expect(readFileSync("pages/jan.xlsx.md", "utf8")).toBe(await toMarkdown("in/jan.xlsx"));
});

test("--out leaves nothing of a workbook that fails after its first sheet", async () => {
  const long = Array.from({ length: 40 }, (_, at) => [`Row ${at}`, "word ".repeat(500)]);
  const late = xlsx([
    { name: "Long", rows: long },
    { name: "Large", rows: [...long, ...long] },
  ]);
  const run = inFolder({ ...FILES, "in/jan.late.xlsx": late, "kept.txt": "as before" });
  const limit = "--limits max-cells=100";
  expect((await run(`text in/jan.late.xlsx ${limit}`)).stdout).toContain("Row 1");
  expect((await run(`text in/jan.late.xlsx ${limit} --out kept.txt`)).status).toBe(1);
  expect((await run(`text in ${limit} --out all.txt`)).status).toBe(1);
  expect(readFileSync("kept.txt", "utf8")).toBe("as before");
  expect(readFileSync("all.txt", "utf8")).toBe((await run("text", ...Object.keys(FILES))).stdout);
  expect(readdirSync(".").sort()).toEqual(["all.txt", "in", "kept.txt"]);
});

test.each([
  ["text in --out link.txt", "one of the inputs"],
  ["find in Nut --out in/jan.csv", "one of the inputs"],
  ["text --out in/jan.xlsx in/jan.csv", "not a workbook"],
  ["query in SELECT(1) --out sums.CSV", "tab-separated text. End the name in .tsv"],
  ["query in SELECT(1) --out sums.json", "or pass --json"],
  ["records in --out all.json", "End the name in .jsonl"],
  ["markdown in --out all.html", "End the name in .md"],
  ["info in --json --out all.md", "End the name in .json"],
  ["view in/jan.csv --out page.pdf", "End the name in .html"],
  ["info in --out in", "not the name of a file"],
  ["chunks in --source-id one --out all.jsonl", "for one file"],
])("`%s` is refused", async (line, reason) => {
  const run = inFolder(FILES);
  symlinkSync("in/jan.csv", "link.txt");
  expect(await run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(reason) });
  expect([readFileSync("in/jan.csv", "utf8"), existsSync("all.jsonl")]).toEqual([FILES["in/jan.csv"], false]);
});
