import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { build, createLogger, createServer, preview } from "vite";

export interface App {
  readonly url: string;
  /** What Vite warned of. */
  readonly warnings: string[];
  close(): Promise<void>;
}

const LOOPBACK = { host: "127.0.0.1", port: 0 };

/** A page that hands the whole library to the test, as `sheetchunk`. */
export const BARE_PAGE = {
  "index.html": '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
  "main.js": 'import * as sheetchunk from "sheetchunk";\nObject.assign(globalThis, { sheetchunk });',
};

/** Serves a user's app, which has the built package in its node_modules and no configuration for Vite. */
export async function serveApp(command: "build" | "dev", source: string | Record<string, string>): Promise<App> {
  const root = mkdtempSync(join(tmpdir(), "sheetchunk-app-"));
  if (typeof source === "string") cpSync(source, root, { recursive: true });
  else for (const [name, text] of Object.entries(source)) writeFileSync(join(root, name), text);
  install(root);

  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const settings = { root, customLogger: { ...createLogger("silent"), warn, warnOnce: warn, error: warn } };
  if (command === "build") await build(settings);
  const server = await (command === "build"
    ? preview({ ...settings, preview: LOOPBACK })
    : (await createServer({ ...settings, server: LOOPBACK })).listen());
  const close = async () => {
    await server.close();
    rmSync(root, { recursive: true, force: true });
  };
  return { url: server.resolvedUrls?.local[0] ?? "", warnings, close };
}

/** The package is copied, since Vite takes a linked one for the app's own source. */
function install(root: string): void {
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  for (const path of ["package.json", "dist"]) {
    cpSync(path, join(root, "node_modules/sheetchunk", path), { recursive: true });
  }
  for (const name of Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies)) {
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve("node_modules", name), link);
  }
}
