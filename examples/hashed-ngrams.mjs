const DIMENSIONS = 512;
const GRAM_LENGTH = 3;

/**
 * A hashed n-gram embedder, so that the examples run offline. It matches spellings and knows nothing of meaning:
 * put your embedding model in its place. It is JavaScript so that the manual's recipes run without a compiler.
 * @param {string} text
 * @returns {number[]}
 */
export function embed(text) {
  const counts = new Array(DIMENSIONS).fill(0);
  for (const word of new Set(text.toLowerCase().match(/\p{L}+/gu))) {
    const padded = ` ${word} `;
    for (let at = 0; at + GRAM_LENGTH <= padded.length; at++) {
      counts[fnv1a(padded.slice(at, at + GRAM_LENGTH)) % DIMENSIONS]++;
    }
  }
  const length = Math.hypot(...counts) || 1;
  return counts.map((count) => count / length);
}

/** The same with the methods of LangChain's embedding models. */
export const embeddings = {
  embedDocuments: async (/** @type {string[]} */ texts) => texts.map(embed),
  embedQuery: async (/** @type {string} */ text) => embed(text),
};

/** @param {string} text */
function fnv1a(text) {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
