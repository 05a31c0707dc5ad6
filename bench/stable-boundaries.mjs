// How many chunks get a new id when one row is inserted, removed or edited, and how full chunks are.
// Usage: node bench/stable-boundaries.mjs WORKBOOK [MAX_TOKENS]      The workbook's first sheet must be one table.
import { openWorkbook, toChunks } from "sheetchunk";

const [path, budget = "512"] = process.argv.slice(2);
if (!path) {
  console.error("usage: node bench/stable-boundaries.mjs WORKBOOK [MAX_TOKENS]");
  process.exit(2);
}
const maxTokens = Number(budget);
/** Stable cuts are back in step long before the next edit, so one pass over the sheet measures many edits. */
const ROWS_BETWEEN_EDITS = 1000;
const PASSES = 3;

let seed = 1;
function randomBelow(count) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * count);
}

const workbook = await openWorkbook(path);
const sheet = await workbook.sheet(0);
const rows = Array.from(sheet.rows(), ({ cells }) => cells.map((cell) => cell?.text ?? ""));
const anyRow = () => rows[1 + randomBelow(rows.length - 1)];
/** Each cell comes from another row, so the row is new and looks like the rest. */
const newRow = () => rows[0].map((_, column) => anyRow()[column]);

const EDITS = {
  inserted: (row) => [newRow(), row],
  removed: () => [],
  edited(row) {
    const column = randomBelow(row.length);
    const other = Array.from({ length: 100 }, () => anyRow()[column]).find((text) => text !== row[column]);
    return [row.with(column, other ?? "changed")];
  },
};

/** CSV of what the sheet shows is quick to write, and gives the chunks that the workbook does. */
function chunksOf(table, boundaries) {
  const csv = table.map((row) => row.map((text) => `"${(text ?? "").replaceAll('"', '""')}"`).join()).join("\n");
  const names = { name: `${sheet.name}.csv`, context: workbook.name.replace(/\.\w+$/, ""), sourceId: "bench" };
  return toChunks(Buffer.from(csv), { ...names, maxTokens, boundaries, onWarning() {} });
}

/** The number of new ids that each of the edits, at these rows, brought about. */
async function newIdCounts(edit, places, before, boundaries) {
  const table = [];
  const editedRows = [];
  rows.forEach((row, at) => {
    if (places.has(at)) editedRows.push(table.length + 1);
    table.push(...(places.has(at) ? edit(row) : [row]));
  });
  const counts = editedRows.map(() => 0);
  for (const { id, metadata } of await chunksOf(table, boundaries)) {
    if (before.has(id)) continue;
    const lastRow = Number(/\d+$/.exec(metadata.range)[0]);
    // An edit can also move the cut just above it.
    const cause = editedRows.findLastIndex((row) => row <= lastRow + ROWS_BETWEEN_EDITS / 10);
    counts[Math.max(0, cause)]++;
  }
  return counts;
}

function placesFor(boundaries) {
  // A packed edit may shift every chunk after it, so each takes a pass of its own.
  if (boundaries === "packed" || rows.length < 2 * ROWS_BETWEEN_EDITS)
    return new Set([1 + randomBelow(rows.length - 1)]);
  const length = Math.floor(rows.length / ROWS_BETWEEN_EDITS);
  return new Set(Array.from({ length }, (_, at) => 1 + at * ROWS_BETWEEN_EDITS + randomBelow(ROWS_BETWEEN_EDITS / 4)));
}

const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
const results = [];
for (const boundaries of ["stable", "packed"]) {
  const chunks = await chunksOf(rows, boundaries);
  const texts = new Set(chunks.map(({ text }) => text));
  const real = await toChunks(workbook, { sheets: 0, maxTokens, boundaries });
  const same = real.filter(({ text }) => texts.has(text)).length;
  const fill = mean(real.map(({ tokens }) => tokens)) / maxTokens;
  console.log(`${boundaries}: ${real.length} chunks, ${(100 * fill).toFixed(1)}% full; the CSV gives ${same} of them`);

  const before = new Set(chunks.map(({ id }) => id));
  for (const [row, edit] of Object.entries(EDITS)) {
    const counts = [];
    for (let pass = 0; pass < PASSES; pass++) {
      counts.push(...(await newIdCounts(edit, placesFor(boundaries), before, boundaries)));
    }
    const newIds = Number(mean(counts).toFixed(2));
    results.push({ boundaries, row, edits: counts.length, "mean new ids": newIds, most: Math.max(...counts) });
  }
}
console.table(results);
