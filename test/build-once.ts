import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const FOLDERS = ["src", "integrations", "build"];
const SETTINGS = ["package.json", "tsup.config.ts"];

/** The command line, the examples and the worker threads run from dist, so it must match the source. */
export default function buildOnce(): void {
  const built = changedAt("dist/cli.js");
  if ([...SETTINGS, ...FOLDERS.flatMap(contentsOf)].every((path) => changedAt(path) < built)) return;
  execSync("npm run --silent build -- --no-dts --silent", { stdio: "inherit" });
}

function contentsOf(folder: string): string[] {
  if (changedAt(folder) === 0) return [];
  return [folder, ...readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name))];
}

function changedAt(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
