import { bytesSource, collectBytes, piecesOf } from "../../model/byte-source.js";
import { corruptFile, SheetchunkError, throwIfAborted } from "../../model/errors.js";
import { limitExceeded } from "../../model/limits.js";
import { inflatePieces } from "../../platform/inflate.js";
import { passwordError } from "../crypto/password.js";
import type { ReadContext } from "../reader.js";
import type { XmlElement } from "../xml/tree.js";
import { ZipArchive } from "../zip/archive.js";
import { decryptPart } from "./decrypt-part.js";
import { CONTENT, type Package } from "./package.js";

/** Since version 24.8, LibreOffice encrypts the whole zip as this one part. Before, it encrypted each part. */
const WHOLE_PACKAGE = "encrypted-package";

/** @param locks Each encrypted part's `<encryption-data>`, by the part's name. */
export async function unlockPackage(zip: ZipArchive, locks: ReadonlyMap<string, XmlElement>): Promise<Package> {
  const { context } = zip;
  const { password } = context;
  if (!password) throw passwordError(password);
  const decrypt = async (part: string): Promise<Uint8Array | undefined> => {
    const lock = locks.get(part);
    if (!lock) throw corruptFile("its manifest does not say how it is encrypted");
    return decryptPart(await zip.bytes(part), lock, password);
  };

  const mainPart = locks.has(WHOLE_PACKAGE) ? WHOLE_PACKAGE : CONTENT;
  const main = await decrypt(mainPart);
  if (!main) throw passwordError(password);
  if (mainPart === WHOLE_PACKAGE) {
    const whole = await collectBytes(inflated(main, WHOLE_PACKAGE, context, "maxFileBytes"));
    return ZipArchive.open(bytesSource(whole), context);
  }
  return {
    context,
    names: zip.names,
    has: (part) => zip.has(part),
    async *stream(part) {
      if (!locks.has(part)) return yield* zip.stream(part);
      const deflated = part === CONTENT ? main : await decrypt(part);
      if (!deflated) throw corruptFile(`the part ${part} cannot be decrypted`);
      yield* inflated(deflated, part, context);
    },
  };
}

async function* inflated(
  deflated: Uint8Array,
  part: string,
  context: ReadContext,
  limit: "maxInflatedBytes" | "maxFileBytes" = "maxInflatedBytes",
): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    for await (const piece of inflatePieces(piecesOf(bytesSource(deflated)))) {
      throwIfAborted(context.signal);
      size += piece.length;
      if (size > context.limits[limit]) throw limitExceeded(context.limits, limit, `The part ${part}`);
      yield piece;
    }
  } catch (error) {
    throw error instanceof SheetchunkError ? error : corruptFile(`the part ${part} cannot be inflated`, error);
  }
}
