import { type Document, type Metadata, NodeRelationship, Settings, TextNode } from "llamaindex";

/** Nodes for a folder's documents: each chunk of a spreadsheet as it is, and the rest split by `Settings.nodeParser`. */
export async function toNodes(documents: readonly Document[]): Promise<TextNode[]> {
  const others = documents.filter((document) => !isChunk(document));
  return [...documents.filter(isChunk).map(chunkNode), ...(await Settings.nodeParser.getNodesFromDocuments(others))];
}

/** The node's source is its workbook, so that `index.deleteRefDoc(sourceId)` removes all of a workbook's nodes. */
export function chunkNode<T extends Metadata>(document: Document<T>): TextNode<T> {
  const { id_, text, metadata, excludedEmbedMetadataKeys, excludedLlmMetadataKeys } = document;
  const relationships = { [NodeRelationship.SOURCE]: { nodeId: String(metadata.sourceId), metadata: {} as T } };
  return new TextNode({ id_, text, metadata, excludedEmbedMetadataKeys, excludedLlmMetadataKeys, relationships });
}

function isChunk({ metadata }: Document): boolean {
  return ["sourceId", "sheet", "range", "chunkIndex"].every((key) => key in metadata);
}
