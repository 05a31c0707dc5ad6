/** Strings by index. An array is one. */
export interface Strings {
  readonly length: number;
  at(index: number): string | undefined;
  /** For a list that can tell without making the string. */
  isBlank?(index: number): boolean;
  leastLength?(index: number): number;
}

/** Most workbooks have fewer strings than this, and read them straight from an array. */
const MOST_LOOSE = 500_000;
const STRINGS_A_JOIN = 1024;

interface JoinedStrings {
  readonly text: string;
  /** Where each string begins, and then where the last one ends. */
  readonly starts: Uint32Array;
}

/**
 * A growing list of strings whose memory stays near their total length, which is what the limit on text bounds.
 * A string of its own costs the heap some 30 bytes besides its text, so past the first ones they are joined in blocks.
 */
export class StringList implements Strings {
  length = 0;
  private readonly loose: string[] = [];
  private readonly joins: JoinedStrings[] = [];
  private pending: string[] = [];

  /** Gives the string's index. */
  add(text: string): number {
    if (this.length < MOST_LOOSE) this.loose.push(text);
    else if (this.pending.push(text) === STRINGS_A_JOIN) this.joinPending();
    return this.length++;
  }

  at(index: number): string | undefined {
    if (index < MOST_LOOSE) return this.loose[index];
    if (!Number.isInteger(index) || index >= this.length) return undefined;
    const joined = this.joins[Math.floor((index - MOST_LOOSE) / STRINGS_A_JOIN)];
    const place = (index - MOST_LOOSE) % STRINGS_A_JOIN;
    return joined ? joined.text.slice(joined.starts[place], joined.starts[place + 1]) : this.pending[place];
  }

  private joinPending(): void {
    const starts = new Uint32Array(STRINGS_A_JOIN + 1);
    for (let place = 0; place < STRINGS_A_JOIN; place++) starts[place + 1] = starts[place] + this.pending[place].length;
    this.joins.push({ text: this.pending.join(""), starts });
    this.pending = [];
  }
}
