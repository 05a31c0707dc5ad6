// What examples/browser downloads for each kind of file, after `vite build`. Needs chromium on PATH and a build.
import { gzipSync } from "node:zlib";
import { formula, xlsx } from "../fixtures/xlsx.js";
import { launchChromium } from "../test/services/launch-chromium.js";
import { serveApp } from "../test/services/vite-app.js";

const UPLOADS: readonly [name: string, file: string | Buffer, output?: string][] = [
  ["xlsx", "examples/ferries.xlsx"],
  ["The tokenizer", "examples/ferries.xlsx", "chunks"],
  ["CSV in Unicode", Buffer.from("a,b\n1,2\n")],
  ["CSV in a code page", "fixtures/cases/gbk.csv"],
  ["xlsb", "fixtures/twins/chandlery.xlsb"],
  ["xls", "fixtures/twins/chandlery.xls"],
  ["ods", "fixtures/twins/chandlery.ods"],
  ["Formulas without results", "fixtures/cases/uncached-formula.xlsx"],
  ["The same with the engine", Buffer.from(xlsx([[formula("PMT(0.01,12,1000)")]]))],
];

const app = await serveApp("build", "examples/browser");
const browser = await launchChromium();
const sizes: Record<string, { kB: number; gzipped: number }> = {};
for (const [name, file, output = "markdown"] of UPLOADS) {
  const page = await browser.newPage();
  const scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.body()));
  const note = async (part: string): Promise<void> => {
    const bodies = await Promise.all(scripts.splice(0));
    const kilobytes = (list: Buffer[]): number => Math.round(Buffer.concat(list).length / 1000);
    sizes[part] = { kB: kilobytes(bodies), gzipped: kilobytes(bodies.map((body) => gzipSync(body))) };
  };
  await page.goto(app.url);
  await note("With the page");
  await page.getByRole("combobox").selectOption(output);
  const upload = typeof file === "string" ? file : { name: "a.csv", mimeType: "text/csv", buffer: file };
  await page.getByLabel("File").setInputFiles(upload);
  await page.locator("pre").first().waitFor();
  await note(name);
  await page.close();
}
console.table(sizes);
await Promise.all([browser.close(), app.close()]);
