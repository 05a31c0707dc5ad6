import { Fields } from "../biff/fields.js";

/** What locks both an xlsx of Excel 2007 and an xls of Excel 2002 and later ([MS-OFFCRYPTO] 2.3.2 and 2.3.3). */
export interface CryptoApiLock {
  readonly algorithm: number;
  readonly keyBits: number;
  readonly salt: Uint8Array;
  /** Encrypted, like its hash. */
  readonly verifier: Uint8Array;
  readonly verifierHash: Uint8Array;
}

const VERIFIER_BYTES = 16;

/** @param fields Just after the version. */
export function readCryptoApiLock(fields: Fields): CryptoApiLock {
  const header = new Fields(fields.take(fields.skip(4).u32()));
  return {
    algorithm: header.skip(8).u32(),
    keyBits: header.skip(4).u32(),
    salt: fields.take(fields.u32()),
    verifier: fields.take(VERIFIER_BYTES),
    verifierHash: fields.take(fields.skip(4).remaining),
  };
}
