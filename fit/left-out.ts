// The library as a scorer should see it after `npm run fit -- DATA --cross-validate`: each workbook that it names is
// read with the weights that were fitted without that workbook's source.
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import * as sheetchunk from "../src/index.js";
import { useWeights } from "../src/layout/score/fitted-judge.js";
import { FOLDS_FILE, type StoredFolds } from "./folds.js";

const { bySource, byFile, weights }: StoredFolds = JSON.parse(readFileSync(FOLDS_FILE, "utf8"));

function leavingOut<Options, Result>(call: (path: string, options: Options) => Result): typeof call {
  return (path, options) => {
    const source = basename(dirname(path));
    // A source with no labelled table was left out of every fold.
    useWeights(weights[byFile[`books/${source}/${basename(path)}`] ?? bySource[source] ?? 0]);
    return call(path, options);
  };
}

export const { describe, findRegions, query } = sheetchunk;
export const openWorkbook = leavingOut(sheetchunk.openWorkbook);
export const toChunks = leavingOut(sheetchunk.toChunks);
