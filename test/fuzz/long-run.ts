// npm run fuzz -- [--seeds 5000] [--from 0] [--only xlsx]
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Fuzzer } from "./fuzzer.js";
import { mutate } from "./mutate.js";
import { loadSamples } from "./samples.js";

const { values } = parseArgs({
  options: {
    seeds: { type: "string", default: "5000" },
    from: { type: "string", default: "0" },
    only: { type: "string", default: "" },
  },
});

const fuzzer = new Fuzzer();
let folder: string | undefined;
for (const sample of (await loadSamples()).filter(({ name }) => name.includes(values.only))) {
  const faults = await fuzzer.faults(sample, Number(values.from), Number(values.seeds));
  console.log(`${sample.name}: ${values.seeds} mutations, ${faults.length} faults`);
  for (const { seed, fault } of faults) {
    folder ??= mkdtempSync(join(tmpdir(), "sheetchunk-fuzz-"));
    const path = join(folder, `${seed}-${sample.name}`);
    writeFileSync(path, mutate(sample.bytes, seed));
    console.log(`${path}: ${fault}`);
    process.exitCode = 1;
  }
}
fuzzer.stop();
