import { corruptFile } from "../../model/errors.js";
import { Fields } from "../biff/fields.js";
import type { CompoundFile } from "../ole/compound-file.js";
import type { ReadContext } from "../reader.js";
import { unlockAgile } from "./agile.js";
import { readCryptoApiLock } from "./crypto-api.js";
import { unknownEncryption } from "./password.js";
import { type DecryptSegment, decryptSegments } from "./segments.js";
import { unlockStandard } from "./standard.js";

/** The minor version of an EncryptionInfo stream. */
const Version = { Standard: 2, Agile: 4 } as const;

/** The zip inside a locked xlsx or xlsb. Its checksums guard it, so the HMAC of agile encryption is not checked. */
export async function decryptPackage(file: CompoundFile, context: ReadContext): Promise<Uint8Array> {
  const info = file.stream("EncryptionInfo");
  const encrypted = file.stream("EncryptedPackage");
  if (!info && file.has("\x06DataSpaces")) throw unknownEncryption("rights management or a sensitivity label");
  if (!info || !encrypted) throw corruptFile("part of its encryption is missing");
  return decryptSegments(encrypted, await unlockPackage(new Fields(info), context), context.signal);
}

function unlockPackage(info: Fields, context: ReadContext): Promise<DecryptSegment> {
  const version = info.skip(2).u16();
  if (version === Version.Agile) return unlockAgile(info.take(info.skip(4).remaining), context);
  if (version === Version.Standard) return unlockStandard(readCryptoApiLock(info), context);
  throw unknownEncryption("an encryption add-in");
}
