import { chunkFile } from "./chunk-file.js";
import type { Reply, Request } from "./messages.js";
import { askThrough } from "./picture-port.js";

/** What each thread of the pool runs. */
export default function chunkInThread(request: Request): Promise<Reply> {
  return chunkFile(request, { describePicture: request.picturePort && askThrough(request.picturePort) });
}
