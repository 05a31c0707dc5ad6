import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

/** Opens workbooks in LibreOffice, and gives each as it saves it in a format such as "xlsx", "ods" or "pdf". */
export async function savedByLibreOffice(workbooks: Uint8Array[], format = "xlsx"): Promise<Uint8Array[]> {
  const folder = await mkdtemp(join(tmpdir(), "sheetchunk-libreoffice-"));
  try {
    const paths = workbooks.map((_, at) => join(folder, `${at}.xlsx`));
    await Promise.all(paths.map((path, at) => writeFile(path, workbooks[at])));
    // With a profile of its own, it does not hand the work to a LibreOffice that is already running.
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    const out = join(folder, "out");
    await promisify(execFile)("soffice", [profile, "--headless", "--convert-to", format, "--outdir", out, ...paths]);
    return await Promise.all(paths.map((_, at) => readFile(join(out, `${at}.${format}`))));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
