import { strFromU8, strToU8, unzipSync } from "fflate";
import { zipParts } from "../../fixtures/xlsx-package.js";

/** A whole number from 0 up to, but not including, `below`. */
type Random = (below: number) => number;
type Mutation = (bytes: Uint8Array, random: Random) => Uint8Array;

/** Values at which counts, sizes and offsets go wrong. */
const EDGE_INTEGERS = [0, 1, 0x7f, 0xff, 0x7fff, 0xffff, 0x10_0000, 0x7fff_ffff, 0x8000_0000, 0xffff_fffe, 0xffff_ffff];
const EDGE_TEXTS = [
  "",
  "0",
  "-1",
  "1.5",
  "1e308",
  "NaN",
  "4294967296",
  "999999999",
  "A0",
  "A1:XFD1048576",
  "__proto__",
];
const MARKUP = ["<", ">", "&", '"', "</", "/>", "<!--", "<![CDATA[", "<?", "<!DOCTYPE ", "&#0;", "\0", "\r", "\n", ";"];
const LONGEST_SPAN = 64;

function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e37_79b9);
  return (below) => {
    state = Math.imul(state, 1_664_525) + 1_013_904_223;
    return Math.floor((((state ^ (state >>> 15)) >>> 0) / 2 ** 32) * below);
  };
}

const pick = <T>(list: readonly T[], random: Random): T => list[random(list.length)];

function splice(bytes: Uint8Array, at: number, removed: number, inserted: ArrayLike<number> = []): Uint8Array {
  return Buffer.concat([bytes.subarray(0, at), Uint8Array.from(inserted), bytes.subarray(at + removed)]);
}

function writeEdgeInteger(bytes: Uint8Array, random: Random): Uint8Array {
  const size = pick([1, 2, 4], random);
  const field = new Uint8Array(Uint32Array.of(pick(EDGE_INTEGERS, random)).buffer, 0, size);
  return splice(bytes, random(bytes.length), size, field);
}

/** Rewrites one match of a pattern, which keeps XML well formed and so gets past its parser. */
function rewrite(pattern: RegExp, replacement: (match: string, random: Random) => string): Mutation {
  return (bytes, random) => {
    const matches = [...strFromU8(bytes, true).matchAll(pattern)];
    if (matches.length === 0) return writeEdgeInteger(bytes, random);
    const { index, 0: match } = pick(matches, random);
    return splice(bytes, index, match.length, strToU8(replacement(match, random), true));
  };
}

const MUTATIONS: readonly Mutation[] = [
  writeEdgeInteger,
  (bytes, random) => splice(bytes, random(bytes.length), 1, [random(256)]),
  (bytes, random) => bytes.subarray(0, random(bytes.length)),
  (bytes, random) => splice(bytes, random(bytes.length), 1 + random(LONGEST_SPAN)),
  (bytes, random) =>
    splice(bytes, random(bytes.length), 0, bytes.subarray(random(bytes.length)).subarray(0, LONGEST_SPAN)),
  (bytes, random) => splice(bytes, random(bytes.length), 0, strToU8(pick(MARKUP, random))),
  rewrite(/(?<==")[^"<]*(?=")/g, (_, random) => pick(EDGE_TEXTS, random)),
  rewrite(/(?<=>)[^<>]+(?=<\/)/g, (_, random) => pick(EDGE_TEXTS, random)),
  rewrite(/ [\w:-]+="[^"<]*"/g, () => ""),
  rewrite(/<[\w:-]+[^<>]*\/>|<([\w:-]+)[^<>]*>[^<]*<\/\1>/g, (element, random) => element.repeat(pick([0, 2], random))),
];

function mutateBytes(original: Uint8Array, random: Random): Uint8Array {
  let bytes = original;
  for (let left = 1 + random(3); left > 0; left--) bytes = pick(MUTATIONS, random)(bytes, random);
  return bytes;
}

/** Damage to a zip's own bytes seldom gets past inflating, so most of it goes into a part, with a true checksum. */
function mutatePart(zip: Uint8Array, random: Random): Uint8Array {
  const parts = unzipSync(zip);
  const name = pick(Object.keys(parts), random);
  return zipParts({ ...parts, [name]: random(20) === 0 ? undefined : mutateBytes(parts[name], random) });
}

/** The same bytes and seed always give the same damage. */
export function mutate(bytes: Uint8Array, seed: number): Uint8Array {
  const random = seeded(seed);
  const isZip = strFromU8(bytes.subarray(0, 4), true) === "PK\x03\x04";
  return isZip && random(5) > 0 ? mutatePart(bytes, random) : mutateBytes(bytes, random);
}
