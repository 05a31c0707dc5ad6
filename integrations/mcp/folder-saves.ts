import { constants } from "node:fs";
import { access, lstat, open } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { SheetchunkError } from "../../src/index.js";
import { realPathOf } from "../../src/ingest/scan/places.js";
import { fileStamp, stampOf, writeAtomically } from "../../src/platform/files.js";
import type { ExistingFile, SavePlace } from "../../src/tools/allowed-workbooks.js";
import type { Roots } from "./roots.js";

const FOLDER_FLAGS = constants.O_RDONLY | constants.O_DIRECTORY;

/** Saves files under the roots, and nowhere else. */
export class FolderSaves implements SavePlace {
  constructor(private readonly roots: Roots) {}

  async find(name: string): Promise<ExistingFile | undefined> {
    const id = await this.roots.locate(name).catch(() => undefined);
    return id === undefined ? undefined : { id, version: await fileStamp(id) };
  }

  async write(name: string, bytes: Uint8Array, replaced: ExistingFile | undefined): Promise<undefined> {
    const path = replaced?.id ?? (await this.roots.locateNew(name));
    try {
      await inFolder(dirname(path), async (folder, checkFolder) => {
        const target = join(folder, basename(path));
        // A rename would replace even a file that is marked read-only.
        if (replaced) await access(target, constants.W_OK);
        const options = { replace: replaced !== undefined, isExact: true };
        await writeAtomically(
          target,
          async (file) => {
            await checkFolder();
            await file.write(bytes);
            if (replaced && stampOf(await lstat(target)) !== replaced.version) throw changedMeanwhile();
          },
          options,
        );
      });
    } catch (error) {
      throw error instanceof SheetchunkError ? error : unwritable(name, error as Error);
    }
  }
}

/**
 * Someone may swap a folder for a link after it was checked. Linux has a path to an open folder, which no swap can turn
 * elsewhere. On other systems, the check is made again once the file is open, and before anything is written to it.
 */
async function inFolder(
  real: string,
  work: (folder: string, check: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const handle = (await realPathOf("/proc/self/fd")) ? await open(real, FOLDER_FLAGS) : undefined;
  const folder = handle ? `/proc/self/fd/${handle.fd}` : real;
  const check = async (): Promise<void> => {
    if ((await realPathOf(folder)) !== real) throw changedMeanwhile();
  };
  try {
    await check();
    await work(folder, check);
  } finally {
    await handle?.close();
  }
}

function changedMeanwhile(): SheetchunkError {
  return new SheetchunkError(
    "SAVE_REFUSED",
    "The file or its folder changed during the save, so nothing was written. Try again.",
  );
}

/** The system's own message has the server's paths. */
function unwritable(name: string, error: Error): SheetchunkError {
  const { code = "not a plain file" } = (error.cause ?? error) as NodeJS.ErrnoException;
  const message =
    code === "EEXIST"
      ? `The name ${JSON.stringify(name)} is taken. Choose another.`
      : `${JSON.stringify(name)} could not be written (${code}). It may be read-only, or open in a program. Try another name or folder, or tell the user.`;
  return new SheetchunkError("SAVE_REFUSED", message, { cause: error });
}
