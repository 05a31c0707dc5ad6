import { spawnSync } from "node:child_process";
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { calculate } from "../../src/index.js";
import { shop } from "../tools/shop.js";
import { CLI, folderOf } from "./run.js";

const SHOP = shop();
const PRICE = { op: "set", range: "Inputs!B1", value: 12 };
const UNITS = { op: "set", range: "Sales!C4", value: 3 };

function workspace(files = {}) {
  const cwd = folderOf({ "shop.xlsx": SHOP, ...files });
  const run = (args, input?) => spawnSync(process.execPath, [CLI, ...args], { cwd, input, encoding: "utf8" });
  return {
    run,
    at: (name) => join(cwd, name),
    edit: (...args) => run(["edit", ...args]),
    names: () => readdirSync(cwd).sort(),
    isUntouched: () => readFileSync(join(cwd, "shop.xlsx")).equals(SHOP),
    values: async (name, ...get) => Object.values(await calculate(join(cwd, name), { get })),
  };
}

test("--set writes a new file, and prints what diff prints", async () => {
  const { run, edit, values, isUntouched } = workspace();
  const sets = ["Price=50%", 'Inputs!B2="007"', "Sales!E4==C4*2"].flatMap((one) => ["--set", one]);
  const { status, stdout, stderr } = edit("shop.xlsx", ...sets, "--out", "new.xlsx");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toBe(run(["diff", "shop.xlsx", "new.xlsx"]).stdout);
  expect(await values("new.xlsx", "Sales!D7", "Inputs!B2", "Sales!E4")).toEqual([4, "007", 4]);
  expect(isUntouched()).toBe(true);
});

test.each([
  ["a list", JSON.stringify([PRICE, UNITS], null, 2), [12, 3]],
  ["JSON Lines", `\n${JSON.stringify(PRICE)}\r\n\r\n${JSON.stringify(UNITS)}\r\n`, [12, 3]],
  ["one operation on several lines", JSON.stringify(PRICE, null, 2), [12, 2]],
  ["UTF-16", Buffer.from(`\uFEFF${JSON.stringify([PRICE, UNITS])}`, "utf16le"), [12, 3]],
])("operations may be %s", async (_, text, expected) => {
  const { edit, values } = workspace({ "ops.json": text });
  expect(edit("shop.xlsx", "ops.json", "--out", "new.xlsx").stderr).toBe("");
  expect(await values("new.xlsx", "Inputs!B1", "Sales!C4")).toEqual(expected);
});

test("either file may come from standard input, and --set comes last", async () => {
  const { run, values } = workspace();
  run(["edit", "shop.xlsx", "-", "--set", "Inputs!B1=13", "--out", "a.xlsx"], JSON.stringify([PRICE, UNITS]));
  expect(await values("a.xlsx", "Inputs!B1", "Sales!C4")).toEqual([13, 3]);
  run(["edit", "-", "--set", "Inputs!B1=14", "--out", "b.xlsx"], SHOP);
  expect(await values("b.xlsx", "Inputs!B1")).toEqual([14]);
});

test("--dry-run prints the changes and writes nothing, even with --in-place", () => {
  const { edit, names, isUntouched } = workspace();
  const { stdout } = edit("shop.xlsx", "--set", "Inputs!B2=USD", "--in-place", "--dry-run", "--json");
  expect(JSON.parse(stdout)).toMatchObject({ count: 1, changes: [{ cells: [{ new: { value: "USD" } }] }] });
  expect([names(), isUntouched()]).toEqual([["shop.xlsx"], true]);
});

test("--in-place follows a link, and keeps a mode that the umask would narrow", async () => {
  const { edit, at, values, names } = workspace();
  chmodSync(at("shop.xlsx"), 0o662);
  symlinkSync("shop.xlsx", at("latest.xlsx"));
  expect(edit("latest.xlsx", "--set", "Inputs!B1=12", "--in-place").status).toBe(0);
  expect(await values("shop.xlsx", "Inputs!B1")).toEqual([12]);
  expect(lstatSync(at("latest.xlsx")).isSymbolicLink()).toBe(true);
  expect(statSync(at("shop.xlsx")).mode & 0o777).toBe(0o662);
  expect(names()).toEqual(["latest.xlsx", "shop.xlsx"]);
});

test.each([
  ["--set Price=1", "pass --out FILE, --in-place or --dry-run"],
  ["--out new.xlsx", "Name a file of operations, or pass --set"],
  ["--set Price=1 --out ./shop.xlsx", "one of the inputs"],
  ["--set Price=1 --out soft.xlsx", "one of the inputs"],
  ["--set Price=1 --out hard.xlsx", "one of the inputs"],
  ["--set Price=1 --out new.xlsm", "--out must end in .xlsx"],
  ["--set Price=1 --out new.csv", "--out must end in .xlsx"],
  ["--set Price=1 --out new.xlsx --in-place", "cannot be used with"],
  ["--set Price=1 --set Nowhere!A1=1 --in-place", "operations[1] (set)"],
  ["cut.jsonl --in-place", "cut.jsonl, at line 2, is not JSON"],
  ["empty.json --in-place", "empty.json has no operations"],
  ["--set Price=1 --in-place --limits max-cells=5", "LIMIT_EXCEEDED"],
  ["--set Price=1 --in-place --limits max-inflated-bytes=500", "LIMIT_EXCEEDED"],
  ["gone.json --in-place", "gone.json: There is no such file"],
  ["soft.xlsx --in-place", "The workbook comes first"],
])("with %s, nothing is written", (args, message) => {
  const { edit, at, names, isUntouched } = workspace({
    "cut.jsonl": `${JSON.stringify(PRICE)}\n{"op":`,
    "empty.json": "",
  });
  symlinkSync("shop.xlsx", at("soft.xlsx"));
  linkSync(at("shop.xlsx"), at("hard.xlsx"));
  const before = names();
  const { status, stdout, stderr } = edit("shop.xlsx", ...args.split(" "));
  expect([status > 0, stdout, stderr]).toEqual([true, "", expect.stringContaining(message)]);
  expect([names(), isUntouched()]).toEqual([before, true]);
});
