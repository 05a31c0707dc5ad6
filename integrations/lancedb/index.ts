export { type LancedbOptions, type LancedbSink, lancedbSink } from "./lancedb-sink.js";
