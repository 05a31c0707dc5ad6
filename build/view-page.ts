import { buildSync } from "esbuild";

/** The script and the style of `sheetchunk view`, as the constants that src/view/page-html.ts puts in each page. */
export function viewPageConstants(): Record<string, string> {
  return { PAGE_SCRIPT: bundled("src/view/page/main.ts"), PAGE_STYLE: bundled("src/view/page/main.css") };
}

function bundled(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
  });
  return JSON.stringify(outputFiles[0].text.trim());
}
