import { SheetchunkError } from "../../../../src/index.js";

export function langchainSink(): never {
  throw new SheetchunkError("NEEDS_NODE", "A sink serves ingest, which needs Node. Here, use SpreadsheetLoader.");
}
