const DIMENSIONS = 512;
const GRAM_LENGTH = 3;

/**
 * A hashed n-gram embedder, so that the examples run offline. It matches spellings and knows nothing of meaning:
 * put your embedding model in its place.
 */
export function embed(text: string): number[] {
  const counts = new Array<number>(DIMENSIONS).fill(0);
  for (const word of new Set(text.toLowerCase().match(/\p{L}+/gu))) {
    const padded = ` ${word} `;
    for (let at = 0; at + GRAM_LENGTH <= padded.length; at++) {
      counts[fnv1a(padded.slice(at, at + GRAM_LENGTH)) % DIMENSIONS]++;
    }
  }
  const length = Math.hypot(...counts) || 1;
  return counts.map((count) => count / length);
}

function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
