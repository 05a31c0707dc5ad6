// Makes one edit to each xlsx and xlsm in a folder, and checks the outcome with SheetJS, saxes and LibreOffice.
// npm run check-edits -- FOLDER [--edit set|insertRows|deleteRows] [--every 5] [--recalculate] [--verbose]
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import * as XLSX from "@e965/xlsx";
import { Job } from "../../src/job/job.js";
import { formatRange } from "../../src/model/address.js";
import { editWorkbook } from "../../src/write/index.js";
import { areaOf, cellsOf, dependentsOf, formulasOf, isIn } from "./dependents.js";
import { packageLosses } from "./package-losses.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    edit: { type: "string", default: "set" },
    every: { type: "string", default: "1" },
    recalculate: { type: "boolean" },
    verbose: { type: "boolean" },
  },
});
const [folder] = positionals;
if (!folder) throw new Error("Name a folder of workbooks.");
const shift = { set: 0, insertRows: 1, deleteRows: -1 }[flags.edit];
const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => /\.xls[xm]$/i.test(name))
  .sort()
  .filter((_, at) => at % Number(flags.every) === 0);

const scratch = mkdtempSync(join(tmpdir(), "check-edits-"));
const counts = new Map();
const count = (what, more = 1) => counts.set(what, (counts.get(what) ?? 0) + more);
const times = [];
const toRecalculate = [];
const read = (bytes) =>
  XLSX.read(bytes, { cellNF: true, bookFiles: true, sheetStubs: true, cellText: false, cellHTML: false });
const formatOf = (cell) => String(cell?.z ?? "General").toLowerCase();
const agree = (a, b) =>
  typeof a?.v === "number" && typeof b?.v === "number" && a.t === b.t
    ? Math.abs(a.v - b.v) <= 1e-9 * Math.max(1, Math.abs(a.v))
    : (a?.v ?? "") === (b?.v ?? "");

function report(file, fault, details) {
  if (details.length === 0) return;
  count(`workbooks with a fault: ${fault}`);
  console.log(`${file}: ${fault} (${details.length}): ${details.slice(0, 3).join("; ").slice(0, 400)}`);
  process.exitCode = 1;
}

async function tablesOf(bytes) {
  const { reader } = (await Job.start(bytes, {})).file;
  const lists = await Promise.all(reader.sheets.map(({ index }) => reader.tablesOf(index)));
  return lists.flatMap((list, at) =>
    list.map(({ name, rect }) => ({ name, sheet: reader.sheets[at].name, range: formatRange(rect) })),
  );
}

/** SheetJS reads the cells of a what-if table as typed values. They count as formulas that may read anything. */
function markDataTables(book, cells) {
  for (const [at, sheet] of book.SheetNames.entries()) {
    const xml = Buffer.from(book.files?.[book.Directory.sheets[at]?.slice(1)]?.content ?? []).toString();
    for (const [, range] of xml.matchAll(/<f t="dataTable" ref="([^"]+)"/g)) {
      const area = areaOf(sheet, range);
      for (const cell of cells.values()) if (isIn(area, cell)) cell.isInDataTable = true;
    }
  }
}

async function check(file) {
  const original = readFileSync(join(folder, file));
  const book = read(original);
  const cells = cellsOf(book);
  markDataTables(book, cells);
  const formulas = formulasOf(book, cells, await tablesOf(original));
  const isCovered = ({ sheet, row, column }) =>
    book.Sheets[sheet]["!merges"]?.some(
      ({ s, e }) => row >= s.r && row <= e.r && column >= s.c && column <= e.c && (row > s.r || column > s.c),
    );
  const typed = [...cells.values()].filter((cell) => !cell.f && !cell.F && !cell.isInDataTable && !isCovered(cell));
  const numbers = typed.filter(({ t }) => t === "n");
  const used = numbers.find((cell) => formulas.some(({ areas }) => areas.some((area) => isIn(area, cell))));
  const target = used ?? numbers[0] ?? typed.at(-1) ?? { sheet: book.SheetNames[0], address: "A1", row: 0, column: 0 };
  const targetKey = `${target.sheet}!${target.address}`;
  const quoted = `'${target.sheet.replaceAll("'", "''")}'`;
  const value = target.t === "n" ? target.v + 1 : 42;
  const line = target.row + 2;
  const operation = shift
    ? { op: flags.edit, range: `${quoted}!${line}:${line}` }
    : { op: "set", range: `${quoted}!${target.address}`, value };
  const keyAfter = ({ sheet, row, column }) => {
    const moves = sheet === target.sheet && row > target.row;
    if (moves && shift < 0 && row === target.row + 1) return undefined;
    return `${sheet}!${XLSX.utils.encode_cell({ r: moves ? row + shift : row, c: column })}`;
  };

  const warnings = [];
  const start = performance.now();
  const options = { maxResults: 1e6, ignoreProtection: true, onWarning: (warning) => warnings.push(warning) };
  const { bytes, changes } = await editWorkbook(original, [operation], options);
  times.push(performance.now() - start);
  count("workbooks edited");
  if (used) count("at a number that formulas use");
  if (flags.verbose) for (const { message } of warnings) console.log(`${file}: ${message}`);
  for (const code of new Set(warnings.map((warning) => warning.code))) count(`workbooks with the warning ${code}`);

  const edited = cellsOf(read(bytes));
  const free = shift ? new Set(formulas.map(({ key }) => key)) : dependentsOf(target, formulas).add(targetKey);
  const strays = [];
  for (const [key, old] of cells) {
    if (!keyAfter(old)) continue;
    const now = edited.get(keyAfter(old));
    const keepsForm = (!now || formatOf(old) === formatOf(now)) && (shift ? !old.f === !now?.f : old.f === now?.f);
    // Scripts save nothing, or 0, for a result that they do not know.
    const wasUnknown = old.f && !old.v;
    const isSame = (old.v ?? "") === (now?.v ?? "");
    if (!keepsForm || !(isSame || free.has(key) || wasUnknown))
      strays.push(`${key} ${old.f ?? ""} ${old.v} → ${now?.f ?? ""} ${now?.v}`);
    if ((old.f || old.F || old.isInDataTable) && !isSame)
      count(
        now?.v === undefined ? "results taken away" : free.has(key) ? "results changed" : "missing results filled in",
      );
  }
  if (!shift && edited.get(targetKey)?.v !== value) strays.push(`${targetKey} is not ${value}`);
  report(file, "SheetJS reads another change", strays);

  const { losses, partCount, sameCount } = packageLosses(original, bytes);
  count("parts", partCount);
  count("parts that are the same to the byte", sameCount);
  // Moved rows change addresses all over, and a deleted one takes its cells, links and merges along.
  const mayGo = shift > 0 ? /[@#]/ : /[@#]|\/(?:row|mergeCell|hyperlink|comment|dataValidation|conditionalFormatting)/;
  report(file, "something is lost", shift ? losses.filter((loss) => !mayGo.test(loss)) : losses);
  if (!shift) {
    const keysOf = ({ kind, sheet, cells }) =>
      cells?.map((cell) => `${sheet}!${(cell.new ?? cell.old).address}`) ?? kind;
    const listed = changes.flatMap(keysOf);
    report(
      file,
      "diff shows another change",
      listed.filter((key) => !free.has(key)),
    );
    report(file, "diff misses the edit", listed.includes(targetKey) ? [] : [targetKey]);
  }
  if (flags.recalculate && used) {
    const name = toRecalculate.length;
    writeFileSync(join(scratch, `${name}-before.xlsx`), original);
    writeFileSync(join(scratch, `${name}-after.xlsx`), bytes);
    const results = formulas.map(({ key, cell }) => ({
      key,
      cell,
      at: keyAfter(cell),
      now: edited.get(keyAfter(cell)),
    }));
    toRecalculate.push({ file, name, results: results.filter(({ at }) => at) });
  }
}

/** LibreOffice is a witness for the formulas whose saved result it also finds before the edit. */
function compareWithLibreOffice() {
  const profile = join(scratch, "profile");
  mkdirSync(join(profile, "user"), { recursive: true });
  writeFileSync(
    join(profile, "user/registrymodifications.xcu"),
    `<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>`,
  );
  const command = [`-env:UserInstallation=file://${profile}`, "--headless", "--convert-to", "xlsx", "--outdir", "out"];
  // It passes over the files after the first few hundred of one command.
  for (let first = 0; first < toRecalculate.length; first += 50) {
    const inputs = toRecalculate
      .slice(first, first + 50)
      .flatMap(({ name }) => [`${name}-before.xlsx`, `${name}-after.xlsx`]);
    execFileSync("soffice", [...command, ...inputs], { cwd: scratch, stdio: "ignore" });
  }
  for (const { file, name, results } of toRecalculate) {
    const [before, after] = ["before", "after"].map((side) =>
      cellsOf(read(readFileSync(join(scratch, "out", `${name}-${side}.xlsx`)))),
    );
    const judged = results.filter(({ key, cell, now }) => now?.v !== undefined && agree(cell, before.get(key)));
    const wrong = judged.filter(({ at, now }) => !agree(now, after.get(at)));
    count("workbooks recalculated by LibreOffice");
    count("results that it judged", judged.length);
    count("changed results that it judged", judged.filter(({ cell, now }) => !agree(cell, now)).length);
    count("results that it finds otherwise", wrong.length);
    report(
      file,
      "LibreOffice finds another result",
      wrong.map(({ at, now }) => `${at} ${now.f} ${now.v}, not ${after.get(at)?.v}`),
    );
  }
}

try {
  for (const file of files) await check(file).catch((error) => report(file, "it failed", [error.message]));
  if (toRecalculate.length > 0) compareWithLibreOffice();
} finally {
  rmSync(scratch, { recursive: true });
}
times.sort((a, b) => a - b);
console.table(Object.fromEntries(counts));
console.log(
  `An edit took ${Math.round(times[times.length >> 1])} ms at the median, and ${Math.round(times.at(-1))} ms at most.`,
);
