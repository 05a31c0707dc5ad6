// What each thread of the pool runs.
import { createRequire } from "node:module";
import { parentPort } from "node:worker_threads";
import { chunkFile } from "./chunk-file.js";
import type { Request } from "./messages.js";
import { askThrough } from "./picture-port.js";

// Next's standalone output may have this file and lack what it imports on first use. It then fails here, and not on a file.
const requireHere = createRequire(import.meta.url);
for (const name of Object.keys(requireHere("../package.json").dependencies)) requireHere.resolve(name);

parentPort?.on("message", async (request: Request) => {
  const describePicture = request.picturePort && askThrough(request.picturePort);
  parentPort?.postMessage(await chunkFile(request, { describePicture }));
});
parentPort?.postMessage("started");
