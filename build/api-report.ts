import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";

/** The declaration file of each entry, as the last build left it. */
export const DECLARATIONS = Object.values<{ import?: { types: string } }>(
  JSON.parse(readFileSync("package.json", "utf8")).exports,
).flatMap((conditions) => conditions.import?.types ?? []);

export function reportPathOf(declarations: string): string {
  return `api/${basename(declarations, ".d.ts")}.api.md`;
}

/** One program serves all entries: making it is nearly all of a report's time. */
let compilerState: CompilerState | undefined;

/** An entry's types without their comments, with the unexported ones that they are made of. */
export function reportOf(declarations: string): string {
  const folder = mkdtempSync(join(tmpdir(), "sheetchunk-api-"));
  const silent = { default: { logLevel: ExtractorLogLevel.None, addToApiReportFile: false } };
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: declarations,
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: "NodeNext", strict: true, skipLibCheck: true },
          files: DECLARATIONS,
        },
      },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: "entry",
        reportFolder: folder,
        reportTempFolder: folder,
      },
      messages: { compilerMessageReporting: silent, extractorMessageReporting: silent, tsdocMessageReporting: silent },
      newlineKind: "lf",
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve("package.json"),
  });
  try {
    compilerState ??= CompilerState.create(config, {
      additionalEntryPoints: DECLARATIONS.map((path) => resolve(path)),
    });
    Extractor.invoke(config, {
      compilerState,
      localBuild: true,
      messageCallback: (message) => Object.assign(message, { handled: true }),
    });
    // Marks such as "(undocumented)" would make a new comment look like a change of the interface.
    return readFileSync(join(folder, "entry.api.md"), "utf8").replace(
      /^ *\/\/ (?:@public|\(undocumented|\(No ).*\n/gm,
      "",
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync("api", { recursive: true });
  for (const declarations of DECLARATIONS) writeFileSync(reportPathOf(declarations), reportOf(declarations));
}
