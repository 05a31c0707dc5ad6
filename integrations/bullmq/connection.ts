import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { SheetchunkError } from "../../src/index.js";
import { optionalPeer } from "../optional-peer.js";
import type { JobData } from "./job-format.js";

export interface QueueAddress {
  /** Of Redis: redis://[user:password@]host:port[/database], or rediss:// for TLS. */
  readonly queue: string;
  /** One for each store. Default: "sheetchunk". */
  readonly queueName?: string | undefined;
}

export interface Connection {
  readonly bullmq: typeof import("bullmq");
  readonly redis: Redis;
  readonly jobs: Queue<JobData>;
  /** Names the server, and never the password in its address. */
  explain(error: unknown): SheetchunkError;
  close(): Promise<void>;
}

const LONGEST_RECONNECT_DELAY_MS = 2000;

/** A first connection that fails is an error. One that is lost later is made again only if it is `lasting`. */
export async function connect(
  { queue, queueName = "sheetchunk" }: QueueAddress,
  lasting: boolean,
): Promise<Connection> {
  const host = hostOf(queue);
  if (typeof queueName !== "string" || !/^[^:]+$/.test(queueName)) {
    throw new SheetchunkError("INVALID_OPTION", "The option queueName must be a name without a colon.");
  }
  const [bullmq, ioredis] = await optionalPeer(
    Promise.all([import("bullmq"), import("ioredis")]),
    "A queue",
    "bullmq ioredis",
  );
  const explain = (cause: unknown): SheetchunkError => {
    if (cause instanceof SheetchunkError) return cause;
    const { message, code } = cause as NodeJS.ErrnoException;
    const reason = String(message || code).replace(/\.$/, "");
    return new SheetchunkError("QUEUE_FAILED", `Redis at ${host} failed: ${reason}.`, { cause });
  };

  let reconnects = false;
  // Early releases of ioredis 5 have no export named Redis.
  const redis = new ioredis.default.default(queue, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => (reconnects ? Math.min(tries * 100, LONGEST_RECONNECT_DELAY_MS) : null),
  });
  // `connect` says only that the connection closed; the event says why.
  let firstError: unknown;
  redis.on("error", (error) => {
    firstError ??= error;
  });
  await redis.connect().catch((error: unknown) => {
    firstError ??= error;
  });
  if (firstError) {
    if (redis.status !== "end") redis.disconnect();
    throw explain(firstError);
  }
  reconnects = lasting;

  const jobs = new bullmq.Queue<JobData>(queueName, { connection: redis }).on("error", () => {});
  const close = async (): Promise<void> => {
    await jobs.close();
    redis.disconnect();
  };
  return { bullmq, redis, jobs, explain, close };
}

/** For one task, after which the connection is closed. */
export async function withQueue<T>(address: QueueAddress, work: (connection: Connection) => Promise<T>): Promise<T> {
  const connection = await connect(address, false);
  try {
    return await work(connection);
  } catch (error) {
    throw connection.explain(error);
  } finally {
    await connection.close();
  }
}

/** Without a host, ioredis would try this machine. */
function hostOf(address: unknown): string {
  const url = typeof address === "string" && URL.canParse(address) ? new URL(address) : undefined;
  if (url?.hostname && /^rediss?:$/.test(url.protocol)) return url.host;
  throw new SheetchunkError("INVALID_OPTION", "The option queue must be an address such as redis://host:6379.");
}
