import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { formulaModel } from "../../fixtures/formula-model.js";
import { formula as f, xlsx } from "../../fixtures/xlsx.js";

const folder = mkdtempSync(join(tmpdir(), "sheetchunk-formulas-"));
const model = join(folder, "model.xlsx");
writeFileSync(model, formulaModel());
afterAll(() => rmSync(folder, { recursive: true }));

/** It ends only if nothing keeps the process alive. */
const node = (args: string[], env = {}) =>
  spawnSync(process.execPath, args, { encoding: "utf8", timeout: 60_000, env: { ...process.env, ...env } });
const cli = (...args: string[]) => node(["dist/cli.js", ...args]);
const REVIEW = `calculate(${JSON.stringify(model)}, { get: "Summary!B4" }).then((values) => console.log(values["Summary!B4"]))`;

test.each([
  ["the ESM build", ["--input-type=module", "-e", `import { calculate } from "./dist/index.js"; ${REVIEW}`]],
  ["the CommonJS build", ["-e", `require("./dist/index.cjs").${REVIEW}`]],
  [
    "another thread",
    [
      "-e",
      `new (require("worker_threads").Worker)(${JSON.stringify(`require("./dist/index.cjs").${REVIEW}`)}, { eval: true })`,
    ],
  ],
])("the engine runs from %s, in any time zone and locale, and lets the process end", (_, args) => {
  expect(node(args, { TZ: "Pacific/Kiritimati", LC_ALL: "tr_TR.UTF-8" })).toMatchObject({
    status: 0,
    stdout: "2025-07-01\n",
    stderr: "",
  });
});

test("no code that calculates is loaded for a file that has all its results", () => {
  const loadsCalculation = (result?: number) => {
    const path = join(folder, `saved-${result}.xlsx`);
    writeFileSync(path, xlsx([[f("SQRT(4)", result)]]));
    const program = `require("./dist/index.cjs").toMarkdown(${JSON.stringify(path)}).then(() =>
      console.log(Object.keys(require.cache).some((file) => require("fs").readFileSync(file, "utf8").includes("#sheetchunk/ironcalc"))))`;
    return node(["-e", program]).stdout.trim();
  };
  expect([loadsCalculation(2), loadsCalculation()]).toEqual(["false", "true"]);
});

test("--today gives the date, and the warning without it names the flag", () => {
  const path = join(folder, "year.xlsx");
  writeFileSync(path, xlsx([[f("YEAR(TODAY())")]]));
  expect(cli("calc", path, "--get", "A1", "--today", "2031-03-01").stdout).toBe("A1\t2031\n");
  expect(cli("calc", path, "--get", "A1").stderr).toContain("needs a date in --today");
});

test("calc reads values as they are typed", () => {
  const { stdout } = cli(
    "calc",
    model,
    "--set",
    "Growth=20%",
    "--set",
    "Orders!A3=Jib",
    "--set",
    "Inputs!D1=TRUE",
    "--get",
    "Forecast!C2",
    "--get",
    "Summary!B3",
    "--get",
    "Inputs!D1",
  );
  expect(stdout).toBe("Forecast!C2\t660\nSummary!B3\tJib\nInputs!D1\tTRUE\n");
  expect(cli("calc", model, "--set", "Growth=1,5", "--get", "Growth").status).toBe(2);
});

test("calc seeks a goal, and fails where there is none", () => {
  const seek = (...flags) => cli("calc", model, "--get", "Forecast!C2", "--change", "Growth", ...flags);
  expect(seek("--target", "660")).toMatchObject({ status: 0, stdout: "Forecast!C2 is 660 when Growth is 0.2.\n" });
  const missed = seek("--target", "660", "--max", "15%", "--json");
  expect([missed.status, JSON.parse(missed.stdout).closest.input]).toEqual([1, 0.15]);
  expect(seek()).toMatchObject({ status: 2, stderr: expect.stringContaining("--target must be the number to reach") });
});

test("trace prints a tree", () => {
  expect(cli("trace", model, "Inputs!B1", "--direction", "dependents").stdout.split("\n")).toEqual([
    "Dependents of Inputs!B1",
    "Inputs!B1 Tax rate: 20%",
    "  Orders!F2:F5 Tax: 4 cells  =E2*Inputs!$B$1",
    "    Orders!F6 Total (Tax): 110  =SUM(F2:F5)",
    "  Summary!B2 After tax: 712.4  =B1*(1-Inputs!B1)",
    "",
  ]);
});

test("formulas prints a line for each pattern, or JSON", () => {
  expect(cli("formulas", model).stdout).toContain("  B4:D4 (3)  =B2-B3  → Profit = Revenue - Costs\n");
  expect(JSON.parse(cli("formulas", model, "--sheet", "Orders", "--json").stdout).sheets[0].formulaCount).toBe(14);
});
