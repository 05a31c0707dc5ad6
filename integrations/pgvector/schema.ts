import { SheetchunkError } from "../../src/index.js";
import type { Database, Queryable } from "./database.js";

/** Users keep these tables: a later version must come with a migration from this one. */
const VERSION = 1;
/** Postgres cuts a name at 63 bytes, and the longest that is made from it has "_workbooks" added. */
const MOST_NAME_BYTES = 53;
/**
 * The share of each page that inserts fill. An edit can change the metadata of every row of a workbook at once. Where
 * the new rows fit beside the old ones, Postgres updates them in place (HOT) and leaves the vector index alone.
 */
const FILL_PERCENT = 45;
/** Postgres's codes for a table and for a schema that do not exist. */
const MISSING = ["42P01", "3F000"];

/** Quoted, ready for SQL. */
export interface Tables {
  readonly chunks: string;
  readonly workbooks: string;
  readonly format: string;
}

export function tablesOf(table: unknown, schema: unknown): Tables {
  const prefix = schema === undefined ? "" : `${quoted(checkedName("schema", schema))}.`;
  const name = (suffix: string): string => prefix + quoted(checkedName("table", table) + suffix);
  return { chunks: name(""), workbooks: name("_workbooks"), format: name("_format") };
}

/** Checks the version of the tables that are there, and creates those that are not, or were dropped. */
export async function prepareTables(database: Database, tables: Tables): Promise<void> {
  await database.transaction(async (transaction) => {
    // Workers that start together would each try to create the extension.
    await lock(transaction, "sheetchunk");
    if (!(await exists(transaction, tables.format))) await createFormat(transaction, tables);
    await checkVersion(transaction, tables);
    await createMissingTables(transaction, tables);
  });
}

export async function checkVersion(database: Queryable, tables: Tables): Promise<void> {
  const { rows } = await database.query(`SELECT version FROM ${tables.format}`);
  // A TRUNCATE of all the tables leaves no row.
  const version = (rows as { version: number }[])[0]?.version ?? VERSION;
  if (version <= VERSION) return;
  throw new SheetchunkError(
    "UNSUPPORTED_VERSION",
    `The table ${tables.chunks} has version ${version} of the format, and this release reads up to ${VERSION}. Upgrade sheetchunk.`,
  );
}

export function isMissingTable(error: unknown): boolean {
  return MISSING.includes(Object(error).code);
}

/** Undefined until the first vectors have fixed it. */
export async function dimensionsOf(database: Queryable, tables: Tables): Promise<number | undefined> {
  const { rows } = await database.query(
    "SELECT atttypmod FROM pg_attribute WHERE attrelid = $1::text::regclass AND attname = 'embedding' AND atttypmod > 0",
    [tables.chunks],
  );
  return (rows as { atttypmod: number }[])[0]?.atttypmod;
}

/** The first vectors fix the column's size. An index needs one, and it keeps out most other models' vectors. */
export async function fixDimensions(database: Database, tables: Tables, dimensions: number): Promise<void> {
  await database.transaction(async (transaction) => {
    await lock(transaction, tables.chunks);
    if ((await dimensionsOf(transaction, tables)) === undefined) {
      const vector = await vectorType(transaction);
      await transaction.query(`ALTER TABLE ${tables.chunks} ALTER embedding TYPE ${vector}(${dimensions})`);
    }
  });
}

/** Held until the transaction ends. Unlike a row's lock, it also covers a row that does not exist yet. */
export async function lock(transaction: Queryable, name: string): Promise<void> {
  await transaction.query("SELECT pg_advisory_xact_lock(hashtextextended($1, 0))", [name]);
}

/** With its schema, as hosted databases keep extensions in one that need not be on the search path. */
export async function vectorType(transaction: Queryable): Promise<string> {
  const { rows } = await transaction.query(
    "SELECT extnamespace::regnamespace::text AS schema FROM pg_extension WHERE extname = 'vector'",
  );
  return `${(rows as { schema: string }[])[0].schema}.vector`;
}

async function createExtension(transaction: Queryable): Promise<void> {
  try {
    await transaction.query("CREATE EXTENSION IF NOT EXISTS vector");
  } catch (cause) {
    const remedy = "Have pgvector installed, and an administrator run CREATE EXTENSION vector in this database.";
    throw new SheetchunkError("SINK_FAILED", `The sink failed: ${(cause as Error).message}. ${remedy}`, { cause });
  }
}

async function createFormat(transaction: Queryable, { chunks, format }: Tables): Promise<void> {
  if (await exists(transaction, chunks)) {
    const message = `The table ${chunks} exists, and was not made by sheetchunk. Choose another with the option table.`;
    throw new SheetchunkError("INVALID_OPTION", message);
  }
  await transaction.query(`CREATE TABLE ${format} (version integer NOT NULL)`);
  await transaction.query(`INSERT INTO ${format} VALUES (${VERSION})`);
}

async function createMissingTables(transaction: Queryable, { chunks, workbooks }: Tables): Promise<void> {
  const hasChunks = await exists(transaction, chunks);
  const reference = `REFERENCES ${workbooks} ON DELETE CASCADE`;
  if (!(await exists(transaction, workbooks))) {
    await transaction.query(`CREATE TABLE ${workbooks} (
      source_id text PRIMARY KEY, path text NOT NULL, fingerprint text NOT NULL, chunk_count integer NOT NULL)`);
    // Dropping the table took the key with it. The chunks stay, so that they need not be embedded again.
    if (hasChunks) await transaction.query(`ALTER TABLE ${chunks} ADD FOREIGN KEY (source_id) ${reference} NOT VALID`);
  }
  if (hasChunks) return;
  await createExtension(transaction);
  await transaction.query(`CREATE TABLE ${chunks} (
    id uuid PRIMARY KEY, source_id text NOT NULL ${reference},
    text text NOT NULL, metadata jsonb NOT NULL, embedding ${await vectorType(transaction)} NOT NULL
  ) WITH (fillfactor = ${FILL_PERCENT})`);
  await transaction.query(`CREATE INDEX ON ${chunks} (source_id)`);
}

async function exists(transaction: Queryable, table: string): Promise<boolean> {
  return (await transaction.query("SELECT 1 WHERE to_regclass($1) IS NOT NULL", [table])).rows.length > 0;
}

function checkedName(option: string, name: unknown): string {
  const bytes = typeof name === "string" && !name.includes("\0") ? Buffer.byteLength(name) : 0;
  if (bytes > 0 && bytes <= MOST_NAME_BYTES) return name as string;
  throw new SheetchunkError("INVALID_OPTION", `The option ${option} must be a name of 1 to ${MOST_NAME_BYTES} bytes.`);
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
