import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "./run.js";

/** Packing builds dist anew, with its types, so it must be over before any test reads dist. */
export default function packOnce({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "sheetchunk-tarball-"));
  run(".", "npm", "pack", "--pack-destination", folder);
  provide("tarball", join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true, force: true });
}
