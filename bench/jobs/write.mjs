import { writeFile } from "node:fs/promises";
import { streamWorkbook } from "../../dist/write.js";
import { FORMATS, runWriting } from "./ledger-records.mjs";

const formats = Object.fromEntries(Object.entries(FORMATS).map(([header, format]) => [header, { format }]));
const columns = { ...formats, Total: { ...formats.Total, formula: "=F2*G2*(1-H2)" } };

await runWriting((rows, path) => writeFile(path, streamWorkbook({ Data: { rows, columns } })));
