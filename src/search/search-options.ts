/** What is searched: a chunk of `toChunks`, or anything else with a text. */
export interface Searchable {
  readonly text: string;
  /** Its `source` and `sheet` are searched too. */
  readonly metadata?: object | undefined;
}

/** What is used of a LangChain `Embeddings`. */
export interface SearchEmbedder {
  embedDocuments(texts: string[]): Promise<readonly ArrayLike<number>[]>;
  /** Without it, a question is embedded as a document. */
  embedQuery?(text: string): Promise<ArrayLike<number>>;
}

export interface IndexOptions {
  /** Embeds the chunks, unless there are `vectors`, and each question. Words and meaning then count equally. */
  readonly embeddings?: SearchEmbedder | undefined;
  /** The chunks' embeddings, in their order, if you have them already. */
  readonly vectors?: readonly ArrayLike<number>[] | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface SearchOptions<Item = Searchable> {
  /** The most chunks to give. Default: 5. */
  readonly limit?: number | undefined;
  /** Which chunks may be found. The scores are those of an index that has no others. */
  readonly filter?: ((chunk: Item) => boolean) | undefined;
  /** The question's embedding, for an index with `vectors`. */
  readonly vector?: ArrayLike<number> | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** A chunk with its score, which is above 0 and compares only with the others of its search. */
export type Scored<Item> = Item & { readonly score: number };

export interface SearchIndex<Item> {
  /** The chunks that best match a question, from the best. Equals keep the order in which they were given. */
  search(question: string, options?: SearchOptions<Item>): Promise<Scored<Item>[]>;
}
