// Registers the reader with SimpleDirectoryReader, indexes a folder, and retrieves a chunk with its cells.
//
//   npx tsx examples/llamaindex-folder.ts [FOLDER] [QUESTION]
import { SimpleDirectoryReader } from "@llamaindex/readers/directory";
import { BaseEmbedding, MetadataMode, Settings, VectorStoreIndex } from "llamaindex";
import { spreadsheetReaders, toNodes } from "sheetchunk/llamaindex";
import { embed } from "./hashed-ngrams.mjs";

const [directoryPath = "examples", question = "What is the return fare for a child?"] = process.argv.slice(2);

class HashedNgramEmbedding extends BaseEmbedding {
  // biome-ignore lint/complexity/noUselessConstructor: the base's is protected.
  constructor() {
    super();
  }

  async getTextEmbedding(text: string): Promise<number[]> {
    return embed(text);
  }
}
Settings.embedModel = new HashedNgramEmbedding();

const fileExtToReader = spreadsheetReaders({ maxTokens: 150 });
// The observer passes over other files. To read those too, add the package's FILE_EXT_TO_READER before our readers.
const isWanted = (kind: string, path: string): boolean =>
  kind === "directory" || (path.split(".").at(-1) ?? "").toLowerCase() in fileExtToReader;
const documents = await new SimpleDirectoryReader(isWanted).loadData({ directoryPath, fileExtToReader });

// `fromDocuments` would give the chunks new ids, and cut those of more than 1,024 tokens.
const index = await VectorStoreIndex.init({ nodes: await toNodes(documents) });
const [{ node }] = await index.asRetriever({ similarityTopK: 1 }).retrieve(question);
const { source, sheet, range } = node.metadata;
console.log(`${question}\n\n${node.getContent(MetadataMode.NONE)}\n\nSource: ${source}, ${sheet}!${range}`);
