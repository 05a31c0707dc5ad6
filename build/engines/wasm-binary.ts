/** As much of WebAssembly's binary format as metering needs. Names and numbers are the specification's. */

export const Section = {
  Type: 1,
  Import: 2,
  Function: 3,
  Table: 4,
  Memory: 5,
  Global: 6,
  Export: 7,
  Code: 10,
} as const;

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export type Bytes = Uint8Array | readonly number[];
export type Sections = [id: number, content: Bytes][];

export class Cursor {
  at = 0;

  constructor(private readonly bytes: Bytes) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.at++];
  }

  /** LEB128. It also steps over a signed number, whose value is then of no use. */
  number(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
  }

  /** Bytes that follow their count. */
  sized(): Bytes {
    const size = this.number();
    this.at += size;
    return this.bytes.slice(this.at - size, this.at);
  }

  rest(): Bytes {
    return this.bytes.slice(this.at);
  }
}

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

/** For a value that is not negative. */
export function signed(value: number): number[] {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...signed(value >>> 7)];
}

export function joined(...parts: Bytes[]): Uint8Array {
  return Buffer.concat(parts.map((part) => (part instanceof Uint8Array ? part : Uint8Array.from(part))));
}

export const sized = (bytes: Bytes): Uint8Array => joined(unsigned(bytes.length), bytes);
export const name = (text: string): Uint8Array => sized(Buffer.from(text));
export const vector = (items: Bytes[]): Uint8Array => joined(unsigned(items.length), ...items);

export function readSections(module: Uint8Array): Sections {
  const cursor = new Cursor(module.subarray(HEADER.length));
  const sections: Sections = [];
  while (!cursor.isAtEnd) sections.push([cursor.byte(), cursor.sized()]);
  return sections;
}

export function writeSections(sections: Sections): Uint8Array {
  return joined(HEADER, ...sections.flatMap(([id, content]) => [[id], sized(content)]));
}
