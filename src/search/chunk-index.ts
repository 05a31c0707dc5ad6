import { unlessAborted } from "../job/unless-aborted.js";
import { invalidArgument, SheetchunkError } from "../model/errors.js";
import { counted } from "../model/wording.js";
import { checkIndexOptions, checkSearchOptions } from "../options/check-options.js";
import { Pacer } from "../platform/pacer.js";
import { bestPlaces } from "./best-places.js";
import { Question } from "./question.js";
import type { IndexOptions, Scored, Searchable, SearchEmbedder, SearchIndex, SearchOptions } from "./search-options.js";
import { searchedText } from "./searched-text.js";
import { withVariety } from "./variety.js";
import { VectorIndex } from "./vector-index.js";
import { WordIndex } from "./word-index.js";

const DEFAULT_LIMIT = 5;
/** As many as Cohere takes in one request, and as the sinks send. */
const BATCH_TEXTS = 96;
/** In characters. OpenAI takes 300,000 tokens in one request, and a character may be two. */
const BATCH_LENGTH = 150_000;
/** What words count beside meaning. */
const WORD_SHARE = 0.5;

export async function indexChunks<Item extends Searchable>(
  given: Iterable<Item> | AsyncIterable<Item>,
  options: IndexOptions,
): Promise<SearchIndex<Item>> {
  checkIndexOptions(options);
  if (typeof given !== "object" || !(Symbol.iterator in Object(given) || Symbol.asyncIterator in Object(given))) {
    throw invalidArgument("The chunks", "a list or a stream of chunks, as toChunks or streamChunks gives", given);
  }
  const pacer = new Pacer(options.signal);
  const chunks: Item[] = [];
  const words = new WordIndex();
  for await (const chunk of given) {
    if (typeof chunk?.text !== "string")
      throw invalidArgument(`Chunk ${chunks.length}`, "an object with a text", chunk);
    chunks.push(chunk);
    words.add(searchedText(chunk));
    if (pacer.isDue()) await pacer.pause();
  }
  words.close();
  const index = new ChunkIndex(chunks, words, await vectorsOf(chunks, options, pacer), options.embeddings);
  return { search: (question, searchOptions = {}) => index.search(question, searchOptions) };
}

class ChunkIndex<Item extends Searchable> {
  constructor(
    private readonly chunks: readonly Item[],
    private readonly words: WordIndex,
    private readonly vectors: VectorIndex | undefined,
    private readonly embeddings: SearchEmbedder | undefined,
  ) {}

  async search(question: string, options: SearchOptions<Item>): Promise<Scored<Item>[]> {
    if (typeof question !== "string") throw invalidArgument("The question", "a string", question);
    checkSearchOptions(options);
    const { chunks, words, vectors } = this;
    const { limit = DEFAULT_LIMIT, filter, vector, signal } = options;
    if (vector && !vectors) throw refusal("The option vector needs an index that was made with vectors or embeddings.");
    if (question.trim() === "" && !vector) return [];
    const pacer = new Pacer(signal);
    const isAllowed = allowedBy(chunks, filter);
    let scores = await pacer.run(words.scores(new Question(question), isAllowed, (at) => searchedText(chunks[at])));
    if (vectors) {
      const wanted = vector ?? (await unlessAborted(signal, () => this.embed(question)));
      scores = fused(scores, await pacer.run(vectors.scores(wanted, isAllowed)));
    }
    const varied = withVariety(scores, chunks);
    return bestPlaces(varied, limit).map((at) => ({ ...chunks[at], score: varied[at] }));
  }

  private async embed(question: string): Promise<unknown> {
    const { embeddings } = this;
    if (!embeddings)
      throw refusal("The index has vectors, so give search the question's vector, or createIndex embeddings.");
    return embeddings.embedQuery ? embeddings.embedQuery(question) : (await embeddings.embedDocuments([question]))?.[0];
  }
}

function allowedBy<Item>(chunks: readonly Item[], filter: SearchOptions<Item>["filter"]): Uint8Array {
  const isAllowed = new Uint8Array(chunks.length);
  if (!filter) return isAllowed.fill(1);
  return isAllowed.map((_, at) => {
    const verdict: unknown = filter(chunks[at]);
    // A promise would pass for true, and show one tenant another's chunks.
    if (verdict instanceof Promise) throw refusal("The option filter must give true or false at once, not a promise.");
    return verdict ? 1 : 0;
  });
}

/** By scores and not by ranks, so that the one chunk with an id keeps its lead over those that only mean something like it. */
function fused(byWords: Float64Array, byMeaning: Float64Array): Float64Array {
  const best = byWords.reduce((most, score) => Math.max(most, score), 0) || 1;
  return byWords.map((score, at) => (WORD_SHARE * score) / best + (1 - WORD_SHARE) * byMeaning[at]);
}

async function vectorsOf(
  chunks: readonly Searchable[],
  { vectors, embeddings, signal }: IndexOptions,
  pacer: Pacer,
): Promise<VectorIndex | undefined> {
  const index = new VectorIndex();
  const add = async (given: readonly unknown[] | undefined, count: number, giver: string): Promise<void> => {
    if (given?.length !== count) {
      throw refusal(`${giver} ${counted(given?.length ?? 0, "vector")} for ${counted(count, "chunk")}.`);
    }
    await pacer.map(given, (vector) => index.add(vector));
  };
  if (vectors) await add(vectors, chunks.length, "The option vectors has");
  else if (embeddings) {
    for (const texts of batchesOf(chunks)) {
      await add(
        await unlessAborted(signal, () => embeddings.embedDocuments(texts)),
        texts.length,
        "embedDocuments gave",
      );
    }
  } else return undefined;
  return index;
}

function* batchesOf(chunks: readonly Searchable[]): Generator<string[]> {
  let texts: string[] = [];
  let length = 0;
  for (const { text } of chunks) {
    if (texts.length === BATCH_TEXTS || (texts.length > 0 && length + text.length > BATCH_LENGTH)) {
      yield texts;
      texts = [];
      length = 0;
    }
    texts.push(text);
    length += text.length;
  }
  if (texts.length > 0) yield texts;
}

function refusal(message: string): SheetchunkError {
  return new SheetchunkError("INVALID_OPTION", message);
}
