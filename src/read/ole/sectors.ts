import { joinBytes, viewOf } from "../../model/byte-source.js";

/** Bytes cut into sectors of one size, and the table that says which sector follows each. */
export class Sectors {
  private readonly body: Uint8Array;
  private readonly sectorBytes: number;
  private readonly table: DataView;

  constructor(body: Uint8Array, sectorBytes: number, table: Uint8Array) {
    this.body = body;
    this.sectorBytes = sectorBytes;
    this.table = viewOf(table);
  }

  /** For chains whose length is stated nowhere, or not reliably. */
  readToEnd(first: number): Uint8Array {
    return this.read(first, this.body.length);
  }

  /**
   * Stops where the chain leaves the file or meets itself. Some writers overstate a size, so it is left to the reader
   * of a stream to miss its end. Sectors that lie in a row are not copied.
   */
  read(first: number, size: number): Uint8Array {
    const { body, sectorBytes } = this;
    const isSeen = new Uint8Array(Math.ceil(body.length / sectorBytes));
    const runs: { start: number; end: number }[] = [];
    let left = size;
    for (let id = first; left > 0 && isSeen[id] === 0; id = this.after(id)) {
      isSeen[id] = 1;
      const start = id * sectorBytes;
      const end = start + Math.min(left, sectorBytes);
      const last = runs.at(-1);
      if (last?.end === start) last.end = end;
      else runs.push({ start, end });
      left = end > body.length ? 0 : left - (end - start);
    }
    const pieces = runs.map(({ start, end }) => body.subarray(start, end));
    return pieces.length === 1 ? pieces[0] : joinBytes(pieces);
  }

  private after(id: number): number {
    return id * 4 + 4 <= this.table.byteLength ? this.table.getUint32(id * 4, true) : -1;
  }
}
