import type { Stats } from "node:fs";
import { type FileHandle, link, lstat, mkdir, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type ByteSource, bytesSource } from "../model/byte-source.js";
import { messageOf, SheetchunkError } from "../model/errors.js";

/** A file up to this size is read at once, which is quicker than reading its parts one by one. */
const SMALL_FILE_BYTES = 1 << 21;
const READ_AHEAD_BYTES = 1 << 17;

export function pathOf(location: string | URL): string {
  return typeof location === "string" && !location.startsWith("file://") ? location : fileURLToPath(location);
}

/** A file's bytes; or, for a pipe or a device, which has no size and cannot be read twice, a stream of them. */
export async function openFile(path: string): Promise<ByteSource | AsyncIterable<Uint8Array>> {
  const handle = await open(path).catch((error: unknown) => Promise.reject(fileError(error)));
  const stats = await handle.stat();
  if (stats.isFIFO() || stats.isCharacterDevice() || stats.isSocket()) return handle.createReadStream();
  return closing(handle, async () => {
    if (stats.isDirectory()) throw new SheetchunkError("FILE_UNREADABLE", "This is a folder. Name a file in it.");
    if (stats.size <= SMALL_FILE_BYTES) return bytesSource(await readRange(handle, 0, stats.size));
    return readingAhead(stats.size, (start, end) => reopenAndRead(path, stats, start, Math.min(end, stats.size)));
  });
}

/** Differs once the file at a path has been written to or replaced. */
export async function fileStamp(path: string): Promise<string> {
  return stampOf(await stat(path).catch((error: unknown) => Promise.reject(fileError(error))));
}

export function stampOf({ dev, ino, size, mtimeMs, ctimeMs }: Stats): string {
  return [dev, ino, size, mtimeMs, ctimeMs].join();
}

export interface GrowingFile {
  write(piece: string | Uint8Array): Promise<void>;
  /** Gives a function that takes back what is written from now on. */
  mark(): Promise<() => Promise<void>>;
}

interface AtomicOptions {
  /** With false, it fails if there is a file at the path, and the error's `cause` has the code EEXIST. */
  readonly replace?: boolean;
  /** The path is one that the caller has checked: no link at its end is followed, and no folder is made. */
  readonly isExact?: boolean;
  /** Hears the path of the file that is being filled. */
  readonly onDraft?: (path: string) => void;
}

/** The file appears, or replaces the one that was there, only when `fill` has succeeded. Missing folders are made. */
export async function writeAtomically(
  path: string,
  fill: (file: GrowingFile) => Promise<void>,
  { replace = true, isExact = false, onDraft }: AtomicOptions = {},
): Promise<void> {
  const failed = (cause: unknown): never => {
    throw new Error(`${path} could not be written: ${messageOf(cause)}.`, { cause });
  };
  const existing = replace ? await (isExact ? lstat : stat)(path).catch(() => undefined) : undefined;
  if (isExact && existing?.isFile() === false) failed("it is not a plain file");
  // A device or a pipe, such as /dev/null, must not be replaced.
  if (existing && !existing.isFile()) return fillAndClose(await open(path, "w").catch(failed), false, fill, failed);
  const target = existing && !isExact ? await realpath(path) : path;
  const draft = join(dirname(target), `.sheetchunk-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  if (!isExact) await mkdir(dirname(target), { recursive: true }).catch(failed);
  onDraft?.(draft);
  const handle = await open(draft, "ax", existing?.mode).catch(failed);
  try {
    if (existing) await copyRights(existing, handle);
    await fillAndClose(handle, true, fill, failed);
    await (replace ? rename : placeUnlessTaken)(draft, target).catch(failed);
  } finally {
    await rm(draft, { force: true });
  }
}

/** The umask has narrowed the mode. Only root can keep another's ownership, and some disks know neither. */
async function copyRights({ uid, gid, mode }: Stats, handle: FileHandle): Promise<void> {
  await handle.chown(uid, gid).catch(() => handle.chown(-1, gid).catch(() => {}));
  await handle.chmod(mode).catch(() => {});
}

async function placeUnlessTaken(draft: string, target: string): Promise<void> {
  // exFAT and many network shares have no links. There, an empty file holds the name for a moment.
  await link(draft, target).catch(async () => {
    await (await open(target, "wx")).close();
    await rename(draft, target);
  });
}

async function fillAndClose(
  handle: FileHandle,
  isFile: boolean,
  fill: (file: GrowingFile) => Promise<void>,
  failed: (cause: unknown) => never,
): Promise<void> {
  try {
    await fill({
      write: (piece) => handle.appendFile(piece).catch(failed),
      async mark() {
        const { size } = await handle.stat();
        return async () => (isFile ? handle.truncate(size) : undefined);
      },
    });
    // Otherwise a power cut after the rename could leave neither the old content nor the new.
    if (isFile) await handle.datasync().catch(failed);
  } finally {
    await handle.close();
  }
}

/** Small parts lie side by side in a zip. Reading each by itself took a third of the time for 5,000 small sheets. */
function readingAhead(size: number, read: ByteSource["read"]): ByteSource {
  let ahead: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array(0) };
  return {
    size,
    async read(start, end) {
      if (end - start >= READ_AHEAD_BYTES / 2) return read(start, end);
      if (start < ahead.start || end > ahead.start + ahead.bytes.length) {
        ahead = { start, bytes: await read(start, start + READ_AHEAD_BYTES) };
      }
      return ahead.bytes.slice(start - ahead.start, Math.max(start, end) - ahead.start);
    },
  };
}

/** Each read opens the file anew, so that no handle is left open by a caller who abandons a stream. */
async function reopenAndRead(path: string, first: Stats, start: number, end: number): Promise<Uint8Array> {
  const handle = await open(path).catch((error: unknown) => Promise.reject(fileError(error)));
  return closing(handle, async () => {
    const now = await handle.stat();
    if (now.size !== first.size || now.mtimeMs !== first.mtimeMs || now.ino !== first.ino) {
      throw new SheetchunkError("FILE_UNREADABLE", "The file changed while it was being read. Try again.");
    }
    return readRange(handle, start, end);
  });
}

async function readRange(handle: FileHandle, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, end - start));
  let filled = 0;
  while (filled < bytes.length) {
    const { bytesRead } = await handle.read(bytes, filled, bytes.length - filled, start + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return bytes.subarray(0, filled);
}

async function closing<T>(handle: FileHandle, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw fileError(error);
  } finally {
    await handle.close();
  }
}

function fileError(cause: unknown): SheetchunkError {
  if (cause instanceof SheetchunkError) return cause;
  const { code } = cause as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") {
    return new SheetchunkError("FILE_NOT_FOUND", "There is no such file. Check the path.", { cause });
  }
  const reason = code === "EACCES" || code === "EPERM" ? "permission was denied" : messageOf(cause);
  return new SheetchunkError("FILE_UNREADABLE", `The file could not be read: ${reason}.`, { cause });
}
