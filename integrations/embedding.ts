import { SheetchunkError } from "../src/index.js";

/** What is used of a LangChain `Embeddings`. */
export interface Embedder {
  embedDocuments(texts: string[]): Promise<number[][]>;
}

export interface Batching {
  /** Texts in one call of `embedDocuments`. Default: 96. */
  readonly batchSize?: number | undefined;
  /** Tokens in one call. Default: 300,000, which is OpenAI's bound. */
  readonly batchTokens?: number | undefined;
}

const DEFAULT_BATCH_SIZE = 96;
const DEFAULT_BATCH_TOKENS = 300_000;
/** A wrong key, a key without the right, and a model that does not exist. */
const LASTING_STATUSES: readonly unknown[] = [401, 403, 404];
/** OpenAI says with a 429 that the credit is used up, and Google with a 400 that the key is wrong. */
const LASTING_REASONS = /insufficient_quota|InsufficientQuotaError|API_KEY_INVALID|MODEL_AUTHENTICATION/;

/** Asks a model for vectors in batches that it takes, and checks each batch before it pays for the next. */
export class BatchEmbedder {
  private readonly batchSize: number;
  private readonly batchTokens: number;

  constructor(
    private readonly embeddings: Embedder,
    { batchSize = DEFAULT_BATCH_SIZE, batchTokens = DEFAULT_BATCH_TOKENS }: Batching,
  ) {
    if (typeof embeddings?.embedDocuments !== "function") {
      const message = "The option embeddings must have embedDocuments, as OpenAIEmbeddings of @langchain/openai does.";
      throw new SheetchunkError("INVALID_OPTION", message);
    }
    for (const [name, value] of Object.entries({ batchSize, batchTokens })) {
      if (Number.isInteger(value) && value >= 1) continue;
      throw new SheetchunkError("INVALID_OPTION", `The option ${name} must be a whole number of at least 1.`);
    }
    this.batchSize = batchSize;
    this.batchTokens = batchTokens;
  }

  /**
   * As 32-bit numbers, which is what stores keep, at half the memory.
   * @param dimensions Of the vectors that the store has, if it has any.
   */
  async embed(chunks: readonly { readonly text: string }[], dimensions: number | undefined): Promise<Float32Array[]> {
    const vectors: Float32Array[] = [];
    for (const batch of this.batches(chunks)) {
      const given = await this.ask(batch.map(({ text }) => text));
      if (given?.length !== batch.length) {
        throw new Error(`${batch.length} texts were given ${given?.length ?? "no"} embeddings`);
      }
      for (const vector of given) vectors.push(checked(vector, dimensions ?? vectors[0]?.length));
    }
    return vectors;
  }

  /**
   * The model's tokenizer need not be the one that cut the chunks, so a text counts as its bytes: no token is shorter.
   * One text over the bound goes alone.
   */
  *batches<T extends { readonly text: string }>(chunks: readonly T[]): Generator<T[]> {
    let batch: T[] = [];
    let tokens = 0;
    for (const chunk of chunks) {
      const size = Buffer.byteLength(chunk.text);
      if (batch.length === this.batchSize || (batch.length > 0 && tokens + size > this.batchTokens)) {
        yield batch;
        [batch, tokens] = [[], 0];
      }
      batch.push(chunk);
      tokens += size;
    }
    if (batch.length > 0) yield batch;
  }

  private async ask(texts: string[]): Promise<number[][]> {
    try {
      return await this.embeddings.embedDocuments(texts);
    } catch (cause) {
      if (!willLast(cause)) throw cause;
      const reason = String((cause as Error).message)
        .trim()
        .replace(/\.$/, "");
      const message = `The embedding service refused: ${reason}. Check its key, model and credit.`;
      throw new SheetchunkError("SINK_UNUSABLE", message, { cause });
    }
  }
}

/** Each provider's client has its own place for the status, and a wrapper may keep the error as its cause. */
function willLast(error: unknown): boolean {
  return [error, Object(error).cause].some((one) => {
    const { status, statusCode, response, $metadata, code, name, message } = Object(one);
    const statuses = [status, statusCode, response?.status, $metadata?.httpStatusCode];
    return statuses.some((it) => LASTING_STATUSES.includes(it)) || LASTING_REASONS.test(`${code} ${name} ${message}`);
  });
}

function checked(given: readonly number[] | undefined, dimensions: number | undefined): Float32Array {
  // LangChain's embedder for Google answers a rate limit with empty vectors, so this may pass.
  if (!given?.length) throw new Error("the embedding model gave an empty vector, as some do at a rate limit");
  if (dimensions !== undefined && given.length !== dimensions) {
    throw new SheetchunkError(
      "SINK_UNUSABLE",
      `The store expected ${dimensions} dimensions, and the embedding model gave ${given.length}. Use the model that filled it, or give this one a new store.`,
    );
  }
  const vector = Float32Array.from(given, (value) => value ?? Number.NaN);
  if (!vector.every(Number.isFinite)) throw new Error("the embedding model gave a vector that is not all numbers");
  return vector;
}
