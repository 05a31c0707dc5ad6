import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

interface Setting {
  /** Written to a new folder, in which the command then runs. */
  files?: Record<string, Uint8Array | string>;
  input?: Uint8Array | string;
  env?: Record<string, string>;
}

/** A folder that goes when the running test ends. */
export function folderOf(files: Record<string, Uint8Array | string>): string {
  const folder = mkdtempSync(join(tmpdir(), "sheetchunk-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs the built command line to its end. */
export function sheetchunk(args: string[], { files, input, env }: Setting = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: files && folderOf(files),
    input,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

export function jsonLines(output: string) {
  return output
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}
