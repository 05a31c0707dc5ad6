import { changeBetween } from "./change.js";
import { withNewMetadata } from "./file-metadata.js";
import { type Fingerprint, formatFingerprint, hashOfValue, parseFingerprint, recipeOf } from "./fingerprint.js";
import type { Fetcher } from "./listing/fetcher.js";
import type { IngesterOptions, NamedOrOwnTokenizer } from "./options.js";
import { checkOwner } from "./owner.js";
import { type FileResult, NO_CHUNKS } from "./results.js";
import { pathUnder } from "./scan/places.js";
import type { Change, Sink, StoredWorkbook } from "./sink.js";
import type { LocalTask } from "./task.js";
import type { ChunkedFile } from "./thread/messages.js";
import type { ThreadPool } from "./thread/pool.js";

/** What all the tasks of one ingester work with. */
interface Means {
  readonly options: IngesterOptions<NamedOrOwnTokenizer>;
  readonly pool: ThreadPool;
  readonly fetcher: Fetcher;
  readonly tokenizerMark: string | undefined;
}

/** Brings one workbook up to date, doing the least that its fingerprint allows. */
export async function update(task: LocalTask, means: Means): Promise<FileResult> {
  const { sink, base } = means.options;
  const path = base === undefined ? task.path : pathUnder(base, task);
  const previous = await sink.workbook(task.sourceId);
  if (previous) await checkOwner(previous, task, base !== undefined);
  try {
    return await bringUpToDate(task, path, previous, means);
  } catch (error) {
    // The first failure is the one to report.
    if (previous) await saveMetadataAlone(task, previous, sink).catch(() => {});
    throw error;
  }
}

async function bringUpToDate(
  task: LocalTask,
  path: string,
  previous: StoredWorkbook | undefined,
  means: Means,
): Promise<FileResult> {
  const { sink, verify } = means.options;
  const { sourceId } = task;
  const lacksChunks = verify && previous && (await sink.chunks(sourceId)).length !== previous.chunkCount;
  const stored = parseFingerprint(lacksChunks ? "" : previous?.fingerprint);
  const { bytes, recipe, lines, warnings } = await readUnlessStored(task, path, stored, means);
  const [version, metadata] = [hashOfValue(task.listed?.version), hashOfValue(task.metadata)];
  const fingerprint = formatFingerprint({ bytes, recipe, version, metadata });
  const chunkCount = lines?.count ?? previous?.chunkCount ?? 0;
  const subject = { workbook: { sourceId, path: task.path, fingerprint, chunkCount }, previous };

  if (lines) {
    const { change, counts } = changeBetween(await sink.chunks(sourceId), lines, subject);
    await sink.apply(change);
    return { sourceId, status: "ingested", ...counts, warnings };
  }
  if (metadata !== stored.metadata) {
    return { sourceId, status: "ingested", ...NO_CHUNKS, moved: await moveAll(task, subject, sink), warnings };
  }
  if (previous?.path !== task.path || previous.fingerprint !== fingerprint) {
    await sink.apply({ ...subject, add: [], move: [], remove: [] });
  }
  return { sourceId, status: "skipped", ...NO_CHUNKS, unchanged: chunkCount, warnings };
}

/** A listed file whose version is the stored one is not even fetched. */
async function readUnlessStored(
  { sourceId, settings, metadata, listed, password }: LocalTask,
  path: string,
  stored: Fingerprint,
  { options, pool, fetcher, tokenizerMark }: Means,
): Promise<ChunkedFile> {
  const marks = { name: listed?.name, tokenizer: settings.tokenizer ?? tokenizerMark };
  const isSameVersion = listed?.version !== undefined && hashOfValue(listed.version) === stored.version;
  if (isSameVersion && recipeOf({ ...settings, ...marks }, options.describePicture && "all") === stored.recipe) {
    return { ...stored, warnings: [] };
  }
  const content = listed && (await fetcher.fetch(listed, settings));
  const name = listed?.name ?? sourceId.slice(sourceId.lastIndexOf("/") + 1);
  return pool.read({
    path,
    content,
    name,
    sourceId,
    settings,
    marks,
    metadata,
    password: password ?? options.password,
    stored,
  });
}

/** A file that fails keeps its old chunks, but not its old access list. */
async function saveMetadataAlone(task: LocalTask, before: StoredWorkbook, sink: Sink): Promise<void> {
  const metadata = hashOfValue(task.metadata);
  if (metadata === parseFingerprint(before.fingerprint).metadata) return;
  // The failure may have left the sink half way.
  const previous = await sink.workbook(task.sourceId);
  if (!previous) return;
  const fingerprint = formatFingerprint({ ...parseFingerprint(previous.fingerprint), recipe: "", metadata });
  await moveAll(task, { workbook: { ...previous, fingerprint }, previous }, sink);
}

/** Gives each stored chunk the task's metadata, and counts them. */
async function moveAll(task: LocalTask, subject: Pick<Change, "workbook" | "previous">, sink: Sink): Promise<number> {
  const move = withNewMetadata(await sink.chunks(task.sourceId), task.settings, task.metadata);
  await sink.apply({ ...subject, add: [], move, remove: [] });
  return move.length;
}
