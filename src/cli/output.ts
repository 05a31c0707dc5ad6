import { messageOf } from "../model/errors.js";
import { type Outline, outlineLines } from "../query/outline.js";
import { jsonPieces } from "./json.js";

type Each<T> = Iterable<T> | AsyncIterable<T>;

/** The size of a pipe's buffer on Linux. Smaller writes cost a system call each and gain nothing. */
const BATCH_LENGTH = 1 << 16;

/** What takes the output in place of the standard output. */
export interface Destination {
  write(text: string): Promise<void>;
  /** Gives a function that takes back what is written from now on. */
  mark(): Promise<() => Promise<void>>;
}

let destination: Destination | undefined;

export async function printingTo(other: Destination, work: () => Promise<void>): Promise<void> {
  destination = other;
  try {
    await work();
  } finally {
    destination = undefined;
  }
}

/** If the work fails, what it printed to a file goes. The standard output keeps it. */
export async function undoneOnFailure(work: () => Promise<void>): Promise<void> {
  const undo = await destination?.mark();
  try {
    await work();
  } catch (error) {
    await undo?.();
    throw error;
  }
}

/** Writes to standard output, and waits until it is taken. If nobody reads any more, the process ends well. */
export function print(text: string): Promise<void> {
  if (destination) return destination.write(text);
  return new Promise((resolve, reject) => {
    quiet(process.stdout).write(text, (error) => {
      if (!error) resolve();
      else if ((error as NodeJS.ErrnoException).code === "EPIPE") process.exit();
      else reject(new Error(`The output could not be written: ${messageOf(error)}.`));
    });
  });
}

/** Gathers small pieces of output into batches. */
export class Printer {
  private batch = "";

  /** Asks for a piece only when the earlier batches are written, so that a slow reader does not fill the memory. */
  async add(pieces: Iterable<string>): Promise<void> {
    for (const piece of pieces) {
      this.batch += piece;
      if (this.batch.length >= BATCH_LENGTH) await this.flush();
    }
  }

  async flush(): Promise<void> {
    const { batch } = this;
    this.batch = "";
    if (batch !== "") await print(batch);
  }
}

export function printAll(pieces: Each<string>): Promise<void> {
  return printEach(pieces, (piece) => [piece]);
}

export function printJsonLines(values: Each<unknown>): Promise<void> {
  return printEach(values, (value) => jsonLine(value));
}

/** Prints a result for people to read, or as JSON. */
export function printResult<Result>(
  result: Result,
  outlineOf: (result: Result) => Outline,
  asJson = false,
): Promise<void> {
  return printEach([result], () => (asJson ? jsonLine(result, "  ") : outlineLines(outlineOf(result))));
}

async function printEach<Item>(items: Each<Item>, piecesOf: (item: Item) => Iterable<string>): Promise<void> {
  const printer = new Printer();
  for await (const item of items) await printer.add(piecesOf(item));
  await printer.flush();
}

export function* jsonLine(value: unknown, indent = ""): Generator<string> {
  yield* jsonPieces(value, indent);
  yield "\n";
}

export function printError(text: string): void {
  quiet(process.stderr).write(text);
}

/** A failed write is also an "error" event, which ends the process unless someone listens. */
function quiet(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.listeners("error").includes(ignore) ? stream : stream.on("error", ignore);
}

function ignore(): void {}
