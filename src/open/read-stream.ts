import { type ByteSource, bytesSource, joinBytes } from "../model/byte-source.js";
import { invalidArgument, messageOf, SheetchunkError, throwIfAborted } from "../model/errors.js";
import { type Limits, limitExceeded } from "../model/limits.js";
import { onAbort } from "../platform/on-abort.js";

/** A zip's directory is at its end, so a stream must be read whole before any of it makes sense. */
export async function readStream(
  stream: AsyncIterable<unknown>,
  limits: Limits,
  signal?: AbortSignal,
): Promise<ByteSource> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const piece of untilAborted(stream, signal)) {
      const bytes = typeof piece === "string" ? new TextEncoder().encode(piece) : piece;
      if (!(bytes instanceof Uint8Array)) throw invalidArgument("The source", "a stream of bytes", piece);
      size += bytes.length;
      if (size > limits.maxFileBytes) throw limitExceeded(limits, "maxFileBytes", "The file");
      pieces.push(bytes);
    }
  } catch (cause) {
    if (cause instanceof SheetchunkError) throw cause;
    const code = (cause as { code?: unknown } | undefined)?.code === "ENOENT" ? "FILE_NOT_FOUND" : "FILE_UNREADABLE";
    throw new SheetchunkError(code, `The stream failed: ${messageOf(cause)}.`, { cause });
  }
  return bytesSource(joinBytes(pieces));
}

/** Ends on the signal even while the stream is silent, as a stalled upload is. */
export async function* untilAborted<T>(stream: AsyncIterable<T>, signal: AbortSignal | undefined): AsyncGenerator<T> {
  const pieces = stream[Symbol.asyncIterator]();
  let wake = (): void => {};
  const stopWatching = onAbort(signal, () => wake());
  try {
    for (;;) {
      throwIfAborted(signal);
      const next = await new Promise<IteratorResult<T> | undefined>((resolve, reject) => {
        wake = () => resolve(undefined);
        pieces.next().then(resolve, reject);
      });
      throwIfAborted(signal);
      if (!next || next.done) return;
      yield next.value;
    }
  } finally {
    stopWatching();
    // Not awaited: a silent stream closes only after its pending read.
    pieces.return?.().catch(() => {});
  }
}
