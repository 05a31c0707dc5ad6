import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../package/run.js";
import { workbooksModule } from "./workbooks.js";

const QUIETLY = ["--no-audit", "--no-fund", "--prefer-offline"];

/** A user's app, outside the project, so that nothing is found in our own node_modules. */
export default async function installOnce(project) {
  const app = mkdtempSync(join(tmpdir(), "sheetchunk-platforms-"));
  for (const folder of ["hosts", "app"]) cpSync(`test/platforms/${folder}`, app, { recursive: true });
  writeFileSync(join(app, "workbooks.js"), await workbooksModule());
  run(app, "npm", "ci", ...QUIETLY);
  run(app, "npm", "install", ...QUIETLY, project.getProvidedContext().tarball);
  project.provide("app", app);
  project.provide("onNode", JSON.parse(run(app, "node", "script.js")));
  return () => rmSync(app, { recursive: true, force: true });
}
