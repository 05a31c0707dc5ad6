import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { toChunks } from "../../src/index.js";
import { jsonLines } from "../cli/run.js";
import { argumentsOf, blocksOf, brokenLinksOf, pagesOf } from "../support/manual.js";
import { run } from "./run.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const PEERS = Object.keys(manifest.peerDependencies);
const ENTRIES = Object.keys(manifest.exports).flatMap((path) =>
  path.endsWith(".json") ? [] : manifest.name + path.slice(1),
);
const scratch = mkdtempSync(join(tmpdir(), "sheetchunk-package-"));
const tarball = inject("tarball");

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("publint finds no fault in the package", () => {
  expect(run(".", "npx", "--no", "--", "publint", "--strict", tarball)).toContain("All good");
});

test("each entry has the right types for ESM and for CommonJS", () => {
  expect(run(".", "npx", "--no", "--", "attw", "--profile", "node16", tarball)).toContain("No problems found");
});

describe.each([
  ["a tarball", tarball],
  // npm takes the last commit, so this fails on output that only the working tree gives.
  ["a git URL", `git+${pathToFileURL(process.cwd())}`],
])("installed in an empty folder from %s", (origin, address) => {
  const folder = join(scratch, origin);

  beforeAll(() => {
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), "{}");
    copyFileSync(SAMPLE_PATH, join(folder, "ferries.xlsx"));
    run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", address);
  });

  const expected = () => toChunks(readFileSync(SAMPLE_PATH), { name: "ferries.xlsx", sourceId: "ferries.xlsx" });

  test("no optional peer comes with it", () => {
    expect(PEERS.filter((peer) => existsSync(join(folder, "node_modules", peer)))).toEqual([]);
  });

  test("it takes no more than 40 MB, with all that it depends on", () => {
    const modules = join(folder, "node_modules");
    const paths = readdirSync(modules, { recursive: true, encoding: "utf8" });
    const bytes = paths.reduce((sum, path) => sum + lstatSync(join(modules, path)).size, 0);
    expect(paths).toContain(join("tiktoken", "package.json"));
    expect(bytes).toBeLessThanOrEqual(40e6);
  });

  test("its manual links only to what is in the package", () => {
    expect(pagesOf(join(folder, "node_modules/sheetchunk")).flatMap(brokenLinksOf)).toEqual([]);
  });

  test("the README's first steps, and the snippets that need no other package, work as they are pasted", () => {
    const blocks = ["README.md", "docs/recipes.md"].flatMap(blocksOf);
    const [install, copy] = blocks.find(({ code }) => code.startsWith("npm install")).code.split("\n");
    expect(basename(install)).toBe(basename(tarball));
    run(folder, "sh", "-c", copy);

    const search = blocks.find(({ code }) => code.startsWith("npx sheetchunk search"));
    expect(run(folder, "npx", "--no", "sheetchunk", ...argumentsOf(search.code)).trimEnd()).toBe(search.output);

    const needsAnother = /from "(?!sheetchunk(\/tools|\/write)?")/;
    const snippets = blocks.filter(({ language, code }) => language === "js" && !needsAnother.test(code));
    expect(snippets).not.toEqual([]);
    for (const { code, output = "" } of snippets) {
      writeFileSync(join(folder, "try.mjs"), code);
      expect(run(folder, "node", "try.mjs").trimEnd()).toBe(output);
    }
  });

  test("npx sheetchunk chunks prints the chunks", async () => {
    expect(jsonLines(run(folder, "npx", "--no", "sheetchunk", "chunks", "ferries.xlsx"))).toEqual(await expected());
  });

  describe.each([
    ["import", "module", "await import"],
    ["require", "commonjs", "require"],
  ])("%s", (_, type, load) => {
    const evaluate = (body: string) => run(folder, "node", `--input-type=${type}`, "-e", `(async () => {${body}})()`);

    test("gives the chunks", async () => {
      const output = evaluate(`console.log(JSON.stringify(await (${load}("sheetchunk")).toChunks("ferries.xlsx")))`);
      expect(JSON.parse(output)).toEqual(await expected());
    });

    test("gives tools that run SQL, and an MCP server that names its missing package", () => {
      const output = evaluate(`
        const tools = (${load}("sheetchunk/tools")).workbookTools("ferries.xlsx");
        console.log((await tools.find(({ name }) => name === "query_tables").call({ sql: "SELECT 6 * 7 AS n" })).text);
        await (${load}("sheetchunk/mcp")).serveStdio({ roots: ["."] }).catch((error) => console.log(error.message));`);
      expect(output).toMatch(/^1 row\nn\n42\n.*npm install @modelcontextprotocol\/server\n$/);
    });

    test.each(ENTRIES)("of %s works, or fails for want of a peer", (entry) => {
      const output = evaluate(
        `try { ${load}("${entry}"); console.log("loaded") } catch (e) { console.log(e.message) }`,
      );
      expect(output).toMatch(new RegExp(`^loaded|^Cannot find (package|module) '(${PEERS.join("|")})`));
    });

    test("of sheetchunk/ingest runs its threads, and its integrations name what to install", () => {
      const output = evaluate(`
        const { ingest, jsonlSink } = ${load}("sheetchunk/ingest");
        console.log((await ingest("ferries.xlsx", { sink: jsonlSink("${type}") })).added > 0);
        const say = (error) => console.log(error.message.replace(/.*Run: /, ""));
        const embeddings = { embedDocuments() {} };
        await (${load}("sheetchunk/pgvector")).pgvectorSink({ db: "postgres://127.0.0.1:0", embeddings }).open().catch(say);
        await (${load}("sheetchunk/bullmq")).enqueue(".", { queue: "redis://127.0.0.1:0" }).catch(say);`);
      expect(output).toBe("true\nnpm install pg\nnpm install bullmq ioredis\n");
    });

    test.each([
      ["langchain", "@langchain/core"],
      ["llamaindex", "llamaindex"],
    ])("of sheetchunk/%s names the missing %s", (entry, peer) => {
      const output = evaluate(`try { ${load}("sheetchunk/${entry}") } catch (error) { console.log(error.message) }`);
      expect(output).toMatch(new RegExp(`^Cannot find (package|module) '${peer}`));
    });
  });

  test("ingest finds the file of its threads", () => {
    const output = run(folder, "npx", "--no", "sheetchunk", "ingest", "ferries.xlsx", "--out", "store");
    expect(jsonLines(output).at(-1)).toMatchObject({ files: 1, failed: 0 });
  });

  test("a strict TypeScript program compiles against its types", () => {
    const program = `import { type Cell, toChunks } from "sheetchunk";
      export const range: Promise<string> = toChunks("a.xlsx").then(([chunk]) => chunk.metadata.range);
      export const amountOf = (cell: Cell): number => (cell.type === "number" ? cell.value : 0);`;
    const files = ["use.mts", "use.cts"];
    for (const file of files) writeFileSync(join(folder, file), program);
    const tsc = join(process.cwd(), "node_modules/typescript/bin/tsc");
    expect(run(folder, "node", tsc, "--strict", "--noEmit", "--module", "node16", ...files)).toBe("");
  });
});
