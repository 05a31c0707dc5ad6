import { mkdir, open, readdir, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";

/** What is used of a LangChain `BaseStore<string, Uint8Array>`. */
export interface ByteStore {
  mget(keys: string[]): Promise<(Uint8Array | undefined)[]>;
  mset(pairs: [string, Uint8Array][]): Promise<void>;
  mdelete(keys: string[]): Promise<void>;
  yieldKeys(prefix?: string): AsyncIterable<string>;
}

/** A file for each key, in a folder that the first write creates. A file is replaced whole or not at all. */
export function byteFolder(folder: string): ByteStore {
  const draftOf = (key: string): string => join(folder, `.${key}.partial`);
  return {
    mget: (keys) => Promise.all(keys.map((key) => readFile(join(folder, key)).catch(unlessMissing))),
    async mset(pairs) {
      await mkdir(folder, { recursive: true });
      for (const [key, bytes] of pairs) {
        const draft = await open(draftOf(key), "w");
        try {
          await draft.writeFile(bytes);
          await draft.datasync();
        } finally {
          await draft.close();
        }
        await rename(draftOf(key), join(folder, key));
      }
    },
    async mdelete(keys) {
      for (const path of keys.flatMap((key) => [draftOf(key), join(folder, key)])) await rm(path, { force: true });
    },
    async *yieldKeys(prefix = "") {
      const names = (await readdir(folder).catch(unlessMissing)) ?? [];
      yield* names.filter((name) => name.startsWith(prefix));
    },
  };
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}
