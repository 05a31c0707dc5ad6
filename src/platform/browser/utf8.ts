import type * as Node from "../utf8.js";

/** A U+FEFF that opens a cell is part of its text. */
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const decodeUtf8: typeof Node.decodeUtf8 = (bytes, start, end) => decoder.decode(bytes.subarray(start, end));
