import type { Plugin } from "esbuild";
import { fittedTables } from "../src/layout/score/fitted-tables.js";

/** Reading the weights' text would take each process a tenth of the time of a small workbook, so it is done here. */
export const layoutTables: Plugin = {
  name: "layout-tables",
  setup(bundler) {
    bundler.onLoad({ filter: /score[\\/]fitted-tables\.ts$/ }, () => {
      // JSON has no NaN, and a typed array makes one of this text.
      const json = JSON.stringify(fittedTables(), (_, value) => (Number.isNaN(value) ? "NaN" : value));
      return { contents: `export const fittedTables = () => JSON.parse(${JSON.stringify(json)});` };
    });
  },
};
