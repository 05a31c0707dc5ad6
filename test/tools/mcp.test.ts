import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { Gate } from "../../integrations/mcp/gate.js";
import { serveHttp } from "../../integrations/mcp/index.js";
import { CLI, sheetchunk } from "../cli/run.js";
import { CALLS, RUNAWAY_SQL, shop } from "./shop.js";

const TOKEN = "a-token-for-these-tests";
const home = mkdtempSync(join(tmpdir(), "sheetchunk-"));
const root = join(home, "root");
/** Its path starts with the root's. */
const outside = join(home, "root-private");

beforeAll(() => {
  mkdirSync(join(root, "old"), { recursive: true });
  mkdirSync(outside);
  writeFileSync(join(root, "may.xlsx"), shop());
  writeFileSync(join(root, "june.xlsx"), shop(6));
  writeFileSync(join(root, "old", "broken.xlsx"), shop().subarray(0, 200));
  for (const path of [join(root, "settings.ini"), join(outside, "pay.csv")]) writeFileSync(path, "Name,Pay\nAda,9\n");
  symlinkSync(join(outside, "pay.csv"), join(root, "linked.csv"));
  symlinkSync(outside, join(root, "door"));
  symlinkSync(join(root, "settings.ini"), join(root, "settings.csv"));
  symlinkSync(join(root, "june.xlsx"), join(root, "old", "latest.xlsx"));
});
afterAll(() => rmSync(home, { recursive: true, force: true }));

async function overStdio() {
  const transport = new StdioClientTransport({ command: process.execPath, args: [CLI, "mcp", "--root", root] });
  return { transport, stop: async () => {} };
}

async function overHttp() {
  const env = { ...process.env, SHEETCHUNK_MCP_TOKEN: TOKEN };
  const child = spawn(process.execPath, [CLI, "mcp", "--root", root, "--http", "--port", "0"], { env });
  const url = new URL(/http:\/\/127\.0\.0\.1:\d+\/mcp/.exec(String(await once(child.stderr, "data")))[0]);
  const requestInit = { headers: { authorization: `Bearer ${TOKEN}` } };
  const stop = async () => {
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([0, null]);
  };
  return { transport: new StreamableHTTPClientTransport(url, { requestInit }), stop };
}

describe.each([
  ["stdio", overStdio],
  ["HTTP", overHttp],
])("over %s", (_, start) => {
  const client = new Client({ name: "test", version: "1" });
  beforeAll(async () => {
    const { transport, stop } = await start();
    await client.connect(transport);
    return () => client.close().then(stop);
  });

  async function call(name, input, options?) {
    const { content, isError } = await client.callTool({ name, arguments: input }, options);
    return { text: content[0].text, isError };
  }

  test("a client that insists on the protocol of 2026 is served too", async () => {
    const modern = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode: { pin: "2026-07-28" } } });
    const { transport, stop } = await start();
    onTestFinished(() => modern.close().then(stop));
    await modern.connect(transport);
    const { content } = await modern.callTool({ name: "list_workbooks", arguments: {} });
    expect(content[0].text).toContain("may.xlsx");
  });

  test("every tool is read-only, and is tried here", async () => {
    const { tools } = await client.listTools();
    expect(tools.map(({ name }) => name)).toEqual(CALLS.map(([name]) => name));
    expect(tools.every(({ annotations }) => annotations.readOnlyHint)).toBe(true);
  });

  test.each(CALLS)("%s", async (name, input, answer) => {
    expect(await call(name, input)).toEqual({ isError: false, text: expect.stringContaining(answer) });
  });

  test("null and empty text stand for what is left out", async () => {
    const { text } = await call("find_cells", { workbook: "may.xlsx", text: "South", by: "", exact: null, cursor: "" });
    expect(text).toContain("Sales!B5\tSouth");
  });

  test("the list has the spreadsheets inside the root, and no others", async () => {
    const { text } = await call("list_workbooks", {});
    expect(text.match(/^.*(?=\t.*\t)/gm)).toEqual(["june.xlsx", "may.xlsx", "old/broken.xlsx", "old/latest.xlsx"]);
  });

  test.each(["old/../may.xlsx", join(root, "may.xlsx"), "old/latest.xlsx"])("%s is inside", async (workbook) => {
    expect(await call("describe_workbook", { workbook })).toMatchObject({ isError: false });
  });

  test.each([
    "../root-private/pay.csv",
    join(outside, "pay.csv"),
    "linked.csv",
    "door/pay.csv",
    "settings.ini",
    "settings.csv",
    "may.xlsx\0.csv",
    "gone.xlsx",
  ])("%j is refused as a file that is not there", async (workbook) => {
    const refusal = { isError: true, text: expect.stringMatching(/^Error \(FILE_NOT_FOUND\).*Call list_workbooks/) };
    expect(await call("describe_workbook", { workbook })).toEqual(refusal);
    expect(await call("diff_workbooks", { old: "may.xlsx", new: workbook })).toEqual(refusal);
  });

  test.each([
    ["describe_workbook", { workbook: "old/broken.xlsx" }, /CORRUPT_FILE\): broken.xlsx: .*tell the user/],
    ["query_tables", { workbook: "may.xlsx", sql: "DROP TABLE Sales" }, /write one SELECT/],
    ["find_cells", { workbook: "may.xlsx" }, /The arguments are workbook, text/],
  ])("a failed %s is a result that says what to do", async (name, input, message) => {
    expect(await call(name, input)).toEqual({ isError: true, text: expect.stringMatching(message) });
  });

  test("a changed file is noticed", async () => {
    onTestFinished(() => rmSync(join(root, "live.csv")));
    for (const stock of ["1", "2"]) {
      writeFileSync(join(root, "live.csv"), `Part,Stock\nRope,${stock}\n`);
      expect((await call("read_range", { workbook: "live.csv", range: "B2" })).text).toContain(`Rope\t${stock}`);
    }
  });

  test("the server answers while a runaway query runs, and after it is cancelled", async () => {
    const cancel = new AbortController();
    const runaway = call("query_tables", { workbook: "may.xlsx", sql: RUNAWAY_SQL }, { signal: cancel.signal }).catch(
      () => "cancelled",
    );
    const count = { workbook: "may.xlsx", sql: "SELECT COUNT(*) AS n FROM Sales" };
    expect((await call("query_tables", count)).text).toBe("1 row\nn\n3");
    cancel.abort();
    expect(await runaway).toBe("cancelled");
    expect((await call("list_workbooks", {})).isError).toBe(false);
  });
});

describe("the HTTP gate", () => {
  async function serve(options) {
    const server = await serveHttp({ roots: [root], port: 0, ...options });
    onTestFinished(() => server.close());
    return new URL(server.url);
  }

  /** The headers are only text: each request goes to the server that the test started. */
  async function statusOf(url, headers) {
    const accepts = { "content-type": "application/json", accept: "application/json, text/event-stream" };
    const sent = request(url, { method: "POST", headers: { ...accepts, ...headers } });
    const [response] = await once(sent.end('{"jsonrpc":"2.0","id":1,"method":"tools/list"}'), "response");
    return response.resume().statusCode;
  }

  test.each([
    [{}, {}, 200],
    [{}, { host: "localhost:80", origin: "http://localhost:6274" }, 200],
    [{}, { host: "rebound.test" }, 403],
    [{}, { host: "localhost.rebound.test" }, 403],
    [{}, { origin: "https://page.test" }, 403],
    [{}, { origin: "null" }, 403],
    [{ token: TOKEN }, {}, 401],
    [{ token: TOKEN }, { authorization: `Bearer ${TOKEN}x` }, 401],
    [{ token: TOKEN }, { authorization: `Bearer ${TOKEN}`, host: "sheets.test" }, 403],
    [{ token: TOKEN, allowedHosts: ["Sheets.test"] }, { authorization: `Bearer ${TOKEN}`, host: "sheets.test:1" }, 200],
  ])("with %j, a request with %j gets %i", async (options, headers, status) => {
    expect(await statusOf(await serve(options), headers)).toBe(status);
  });

  test("the real client is refused without the token", async () => {
    const transport = new StreamableHTTPClientTransport(await serve({ token: TOKEN }));
    await expect(new Client({ name: "test", version: "1" }).connect(transport)).rejects.toThrow(
      /token|401|unauthorized/i,
    );
  });

  test("any address but loopback needs a token, and a long one", async () => {
    // A gate alone listens nowhere.
    for (const host of ["0.0.0.0", "::", "", "sheets.test"])
      expect(() => new Gate({ host })).toThrow(/needs the option token/);
    expect(new Gate({ host: "0.0.0.0", token: TOKEN }).host).toBe("0.0.0.0");
    await expect(serve({ allowedHosts: ["sheets.test"] })).rejects.toThrow(/needs the option token/);
    await expect(serve({ token: "short" })).rejects.toThrow(/at least 16/);
  });

  test("a port in use is named", async () => {
    await expect(serve({ port: Number((await serve({})).port) })).rejects.toThrow(/EADDRINUSE/);
  });
});

test("a root that is no folder stops the command", () => {
  const { status, stderr } = sheetchunk(["mcp", "--root", join(root, "may.xlsx")]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("is not a folder")]);
});

test("a server without options asks for its roots", async () => {
  await expect(serveHttp(undefined)).rejects.toThrow("The option roots");
});
