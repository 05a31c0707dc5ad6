import { viewOf } from "../../model/byte-source.js";

const ROUNDS = 16;
const SUBKEYS = ROUNDS + 2;
const BOX_SIZE = 256;
const STATE_WORDS = SUBKEYS + 4 * BOX_SIZE;
const BLOCK_BYTES = 8;

let initialState: Uint32Array | undefined;

/**
 * Blowfish in cipher feedback mode, which OpenOffice locks its files with.
 * Browsers lack it, and so does Node since OpenSSL 3, unless it is started with a flag.
 */
export function decryptBlowfish(key: Uint8Array, bytes: Uint8Array, vector: Uint8Array): Uint8Array {
  const state = expandKey(key);
  const plain = new Uint8Array(Math.ceil(bytes.length / BLOCK_BYTES) * BLOCK_BYTES);
  plain.set(bytes);
  const view = viewOf(plain);
  const block = Uint32Array.of(viewOf(vector).getUint32(0), viewOf(vector).getUint32(4));
  for (let at = 0; at < plain.length; at += BLOCK_BYTES) {
    encryptBlock(state, block);
    for (let half = 0; half < 2; half++) {
      const encrypted = view.getUint32(at + half * 4);
      view.setUint32(at + half * 4, encrypted ^ block[half]);
      block[half] = encrypted;
    }
  }
  return plain.subarray(0, bytes.length);
}

function expandKey(key: Uint8Array): Uint32Array {
  initialState ??= fractionOfPi(STATE_WORDS);
  const state = initialState.slice();
  for (let at = 0; at < SUBKEYS * 4; at++) state[at >> 2] ^= key[at % key.length] << (24 - 8 * (at % 4));
  const block = new Uint32Array(2);
  for (let at = 0; at < STATE_WORDS; at += 2) {
    encryptBlock(state, block);
    state.set(block, at);
  }
  return state;
}

function encryptBlock(state: Uint32Array, block: Uint32Array): void {
  const box = (index: number, byte: number): number => state[SUBKEYS + index * BOX_SIZE + (byte & 0xff)];
  let left = block[0];
  let right = block[1];
  for (let round = 0; round < ROUNDS; round++) {
    const half = left ^ state[round];
    left = right ^ (((box(0, half >>> 24) + box(1, half >>> 16)) ^ box(2, half >>> 8)) + box(3, half));
    right = half;
  }
  block[0] = right ^ state[ROUNDS + 1];
  block[1] = left ^ state[ROUNDS];
}

/** The cipher starts from the binary digits of π. Machin's formula gives them in less room than a table takes. */
function fractionOfPi(words: number): Uint32Array {
  const spareWords = 2;
  const one = 1n << BigInt(32 * (words + spareWords));
  const arctanOfInverse = (x: bigint): bigint => {
    let sum = 0n;
    for (let power = one / x, odd = 1n; power !== 0n; power /= -x * x, odd += 2n) sum += power / odd;
    return sum;
  };
  const digits = (16n * arctanOfInverse(5n) - 4n * arctanOfInverse(239n)).toString(16).slice(1);
  return Uint32Array.from({ length: words }, (_, at) => Number.parseInt(digits.slice(at * 8, at * 8 + 8), 16));
}
