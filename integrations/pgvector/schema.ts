import { SheetchunkError } from "../../src/index.js";
import type { Database, Queryable } from "./database.js";

/** Users keep these tables: a later version must come with a migration from this one. */
const VERSION = 1;
/** Postgres cuts a name at 63 bytes, and the longest that is made from it has "_workbooks" added. */
const MOST_NAME_BYTES = 53;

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

/** Creates the tables, or checks the version of those that are there. */
export async function prepareTables(database: Database, tables: Tables): Promise<void> {
  await database.transaction(async (transaction) => {
    // Workers that start together would each try to create the extension.
    await lock(transaction, "sheetchunk");
    if (!(await exists(transaction, tables.format))) await createTables(transaction, tables);
    const { rows } = await transaction.query(`SELECT version FROM ${tables.format}`);
    const version = (rows as { version: number }[])[0]?.version;
    if (version <= VERSION) return;
    throw new SheetchunkError(
      "UNSUPPORTED_VERSION",
      `The table ${tables.chunks} has version ${version} of the format, and this release reads up to ${VERSION}. Upgrade sheetchunk.`,
    );
  });
}

/** The first vectors fix the column's size. An index needs one, and it keeps out most other models' vectors. */
export async function fixDimensions(database: Database, tables: Tables, dimensions: number): Promise<void> {
  await database.transaction(async (transaction) => {
    await lock(transaction, tables.chunks);
    const { rows } = await transaction.query(
      "SELECT 1 FROM pg_attribute WHERE attrelid = to_regclass($1) AND attname = 'embedding' AND atttypmod < 0",
      [tables.chunks],
    );
    if (rows.length > 0) {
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

async function createTables(transaction: Queryable, { chunks, workbooks, format }: Tables): Promise<void> {
  if (await exists(transaction, chunks)) {
    const message = `The table ${chunks} exists, and was not made by sheetchunk. Choose another with the option table.`;
    throw new SheetchunkError("INVALID_OPTION", message);
  }
  await createExtension(transaction);
  const vector = await vectorType(transaction);
  const statements = [
    `CREATE TABLE ${workbooks} (
      source_id text PRIMARY KEY, path text NOT NULL, fingerprint text NOT NULL, chunk_count integer NOT NULL)`,
    `CREATE TABLE ${chunks} (
      id uuid PRIMARY KEY, source_id text NOT NULL REFERENCES ${workbooks} ON DELETE CASCADE,
      text text NOT NULL, metadata jsonb NOT NULL, embedding ${vector} NOT NULL)`,
    `CREATE INDEX ON ${chunks} (source_id)`,
    `CREATE TABLE ${format} (version integer NOT NULL)`,
    `INSERT INTO ${format} VALUES (${VERSION})`,
  ];
  for (const statement of statements) await transaction.query(statement);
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
