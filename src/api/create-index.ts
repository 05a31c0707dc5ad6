import type { IndexOptions, Searchable, SearchIndex } from "../search/search-options.js";

/** An index in memory, which finds chunks by their words, and by their meaning too if it is given embeddings. */
export async function createIndex<Item extends Searchable>(
  chunks: Iterable<Item> | AsyncIterable<Item>,
  options: IndexOptions = {},
): Promise<SearchIndex<Item>> {
  const { indexChunks } = await import("../search/chunk-index.js");
  return indexChunks(chunks, options);
}
