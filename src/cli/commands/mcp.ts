import { type Command, Option } from "commander";
import type { HttpOptions } from "../../../integrations/mcp/index.js";
import { SheetchunkError } from "../../model/errors.js";
import { defineCommand, flagsWhere } from "../define-command.js";
import { layoutFileFlag } from "../flags/cell-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { repeated, wholeNumber } from "../flags/values.js";
import { report } from "../report.js";

interface McpFlags extends Omit<HttpOptions, "roots" | "allowedHosts" | "drafts"> {
  readonly root: string[];
  readonly allowEdit?: boolean;
  readonly allowOverwrite?: boolean;
  readonly http?: boolean;
  readonly allowHost?: string[];
}

function serverFlags(): Option[] {
  return [
    new Option("--root <folder>", "whose spreadsheets are served; repeatable")
      .argParser(repeated)
      .makeOptionMandatory(),
    new Option("--max-tokens <count>", "of each result; longer ones come in pages (default: 4000)").argParser(
      wholeNumber(1),
    ),
    new Option("--tokenizer <name>", "an encoding or an OpenAI model's name (default: cl100k_base)"),
    layoutFileFlag(),
    new Option("--macros", "add the tool read_macros, which gives the source of VBA and Basic"),
    new Option("--allow-edit", "add tools that edit drafts, and save them as new files under a root"),
    new Option("--allow-overwrite", "with --allow-edit: let a save replace a file"),
  ];
}

function httpFlags(): Option[] {
  return [
    new Option("--http", "serve streamable HTTP instead of standard input and output"),
    new Option("--port <port>", "0 for any free one (default: 8765)").argParser(wholeNumber(0)),
    new Option("--host <address>", "to listen on; any but loopback needs --token (default: 127.0.0.1)"),
    new Option("--token <token>", "that clients must send as a bearer token").env("SHEETCHUNK_MCP_TOKEN"),
    new Option("--allow-host <name>", "by which clients reach the server; repeatable").argParser(repeated),
  ].map((flag) => flag.helpGroup("HTTP:"));
}

export function mcpCommand(): Command {
  return defineCommand({
    name: "mcp",
    summary: "serve a folder's workbooks to a model, over MCP",
    description:
      "Run a Model Context Protocol server with tools for the spreadsheets under each --root. They only read, unless you pass --allow-edit. It needs the package @modelcontextprotocol/server.",
    arguments: {},
    flags: [serverFlags, httpFlags, flagsWhere(fileFlags, (long) => long !== "--name" && long !== "--progress")],
    examples: ["sheetchunk mcp --root ~/Documents/finance", "sheetchunk mcp --root reports --http --port 8765"],
  }).action(async ({ root: roots, http, port, host, token, allowHost: allowedHosts, ...flags }: McpFlags) => {
    const { allowEdit, allowOverwrite, ...others } = flags;
    if (allowOverwrite && !allowEdit)
      throw new SheetchunkError("INVALID_OPTION", "--allow-overwrite goes with --allow-edit.");
    const writing = allowEdit ? await import("../../write/drafts/draft-tools.js") : undefined;
    const options = { ...others, drafts: writing?.draftTools({ overwrite: allowOverwrite }) };
    const { serveHttp, serveStdio } = await import("../../../integrations/mcp/index.js");
    if (!http) {
      if ((port ?? host ?? allowedHosts) === undefined) return void (await serveStdio({ ...options, roots }));
      throw new SheetchunkError("INVALID_OPTION", "--port, --host and --allow-host go with --http.");
    }
    const server = await serveHttp({ ...options, roots, port, host, token, allowedHosts });
    report(`serving MCP at ${server.url}`);
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void server.close());
  });
}
