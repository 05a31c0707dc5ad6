// What each thread of the pool runs.
import { parentPort } from "node:worker_threads";
import { chunkFile } from "./chunk-file.js";
import type { Request } from "./messages.js";
import { askThrough } from "./picture-port.js";

parentPort?.on("message", async (request: Request) => {
  const describePicture = request.picturePort && askThrough(request.picturePort);
  parentPort?.postMessage(await chunkFile(request, { describePicture }));
});
parentPort?.postMessage("started");
