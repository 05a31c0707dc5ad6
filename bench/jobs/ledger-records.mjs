import { statSync } from "node:fs";
import { runJob } from "./report.mjs";

const SYLLABLES = "an bel cor da el fin gra hal is jo kar lu mar nor ol pe qui ros sta tur ul ven wil".split(" ");
const REGIONS = ["North", "South", "East", "West"];
const FIRST_DAY = Date.UTC(2020, 5, 18);

/** @type {Record<string, string>} */
export const FORMATS = { Date: "yyyy-mm-dd", "Unit price": '"$"#,##0.00', Discount: "0.0%", Total: '"$"#,##0.00' };

let state = 1;
/** @param {number} limit */
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

/** @param {number} length @param {string[]} endings */
function names(length, endings) {
  const syllable = () => SYLLABLES[below(SYLLABLES.length)];
  return Array.from({ length }, () => `${syllable()}${syllable()}${syllable()} ${endings[below(endings.length)]}`);
}

/** Records with the columns and the ranges of values of the ledger in bench/make. @param {number} count */
function* ledgerRecords(count) {
  const customers = names(5000, ["Ltd", "GmbH", "Inc.", "& Sons", "Trading"]);
  const products = names(300, ["valve", "cable", "bracket", "sensor", "filter"]);
  for (let row = 0; row < count; row++) {
    yield {
      Order: 100_002 + row,
      Date: new Date(FIRST_DAY + below(1800) * 86_400_000),
      Customer: customers[below(customers.length)],
      Region: REGIONS[below(REGIONS.length)],
      Product: products[below(products.length)],
      Quantity: 1 + below(500),
      "Unit price": below(100_000) / 100,
      Discount: below(300) / 1000,
      Total: null,
      Paid: below(5) > 0,
    };
  }
}

/** @param {(records: Iterable<Record<string, unknown>>, path: string) => Promise<void>} write */
export function runWriting(write) {
  const job = (/** @type {number} */ count) => async (/** @type {string} */ path) => {
    await write(ledgerRecords(count), path);
    return statSync(path).size;
  };
  return runJob({ ledger: job(100_000), "ledger-10x": job(1_000_000) });
}
