import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream as NodeStream } from "node:stream/web";
import type { McpHttpHandler } from "@modelcontextprotocol/server";
import { SheetchunkError } from "../../src/index.js";
import { Gate, type GateOptions } from "./gate.js";
import { fromSdk, type McpOptions, mcpServerFactory, type RunningServer } from "./server.js";

export interface HttpOptions extends McpOptions, GateOptions {
  /** 0 takes any free one. Default: 8765. */
  readonly port?: number | undefined;
}

export interface RunningHttpServer extends RunningServer {
  /** What a client connects to: "http://127.0.0.1:8765/mcp". */
  readonly url: string;
}

const DEFAULT_PORT = 8765;
const PATH = "/mcp";
/** The start of the codes that JSON-RPC leaves to servers. */
const SERVER_ERROR = -32000;

/** Serves over streamable HTTP, without sessions. */
export async function serveHttp(options: HttpOptions): Promise<RunningHttpServer> {
  const { port = DEFAULT_PORT, host, token, allowedHosts, ...mcpOptions } = options ?? {};
  const gate = new Gate({ host, token, allowedHosts });
  const { createMcpHandler } = await fromSdk(import("@modelcontextprotocol/server"));
  const handler = createMcpHandler(await mcpServerFactory(mcpOptions));
  const server = createServer((request, response) => {
    const refusal = gate.refusalOf(request.headers);
    if (refusal) refuse(response, refusal.status, refusal.message);
    else if (request.url?.split("?")[0] !== PATH) refuse(response, 404, `The server is at ${PATH}.`);
    else answer(handler, request, response).catch(() => response.destroy());
  });
  try {
    await once(server.listen(port, gate.host), "listening");
  } catch (cause) {
    const message = `The server cannot listen on port ${port} of ${gate.host} (${(cause as NodeJS.ErrnoException).code}). Choose another with the option port.`;
    throw new SheetchunkError("INVALID_OPTION", message, { cause });
  }
  const { address, port: boundPort } = server.address() as AddressInfo;
  return {
    url: `http://${isIPv6(address) ? `[${address}]` : address}:${boundPort}${PATH}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      await handler.close();
      server.closeAllConnections();
      await closed;
    },
  };
}

/** The SDK speaks the web's Request and Response. A client that hangs up aborts its call. */
async function answer(handler: McpHttpHandler, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const hangUp = new AbortController();
  response.once("close", () => hangUp.abort());
  const init = {
    method: request.method,
    headers: Object.entries(request.headers).map(([name, value]): [string, string] => [name, String(value)]),
    body: request.method === "POST" ? (Readable.toWeb(request) as ReadableStream) : undefined,
    duplex: "half",
    signal: hangUp.signal,
  };
  const { status, headers, body } = await handler.fetch(new Request(`http://localhost${PATH}`, init));
  response.writeHead(status, Object.fromEntries(headers)).flushHeaders();
  await pipeline(body ? Readable.fromWeb(body as NodeStream) : [], response);
}

function refuse(response: ServerResponse, status: number, message: string): void {
  const challenge = status === 401 && { "www-authenticate": "Bearer" };
  response.writeHead(status, { "content-type": "application/json", connection: "close", ...challenge });
  response.end(JSON.stringify({ jsonrpc: "2.0", id: null, error: { code: SERVER_ERROR, message } }));
}
