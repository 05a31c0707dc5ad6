import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { runInThisContext } from "node:vm";
import { gunzip } from "node:zlib";
import { messageOf, SheetchunkError } from "../model/errors.js";

/** Go's runtime for WebAssembly, which the package puts among the globals. */
interface GoRuntime {
  readonly importObject: WebAssembly.Imports;
  readonly _scheduledTimeouts: Map<number, ReturnType<typeof setTimeout>>;
  run(instance: WebAssembly.Instance): Promise<void>;
}

export interface ExcelizeInstance {
  /** What the package's `init` gives. */
  readonly calls: unknown;
  stop(): void;
}

const PACKAGE = "excelize-wasm";
/** The package sets these, and its program looks at them only while it starts. */
const GLOBALS = ["Go", "fs", "path", "excelize"];

let loading: Promise<{ module: WebAssembly.Module; globals: Record<string, unknown> }> | undefined;

/** An instance never frees a file that it has opened, and a panic ends it. So each edit starts one of its own. */
export async function startExcelize(): Promise<ExcelizeInstance> {
  loading ??= load().catch((cause: unknown) => {
    loading = undefined;
    const reason = messageOf(cause).split("\n")[0];
    const message = `Edits to styles, rules and drawings need the package ${PACKAGE}, which could not be loaded (${reason}). Run: npm install ${PACKAGE}`;
    throw new SheetchunkError("MISSING_DEPENDENCY", message, { cause });
  });
  const { module, globals } = await loading;
  const go = new (globals.Go as new () => GoRuntime)();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  const calls = {};
  withGlobals({ ...globals, excelize: calls }, () => void go.run(instance));
  return { calls, stop: () => go._scheduledTimeouts.forEach(clearTimeout) };
}

async function load(): NonNullable<typeof loading> {
  const main = await findScript();
  const script = await readFile(main, "utf8");
  const packed = await readFile(join(dirname(main), "excelize.wasm.gz"));
  // Run, not imported: a host that has imported the package itself would leave us a module that sets nothing.
  const globals = withGlobals({}, () => {
    runInThisContext(`(() => {${script}\n})()`, { filename: main });
    return Object.fromEntries(GLOBALS.map((name) => [name, Reflect.get(globalThis, name)]));
  });
  return { module: await WebAssembly.compile(await promisify(gunzip)(packed)), globals };
}

/** In a way that no bundler follows, so that a bundle builds without the package. One may not know its own place. */
async function findScript(): Promise<string> {
  const { createRequire } = await import("node:module");
  const from = (place: string): string => createRequire(place).resolve(`${PACKAGE}/index.js`);
  try {
    return from(import.meta.url);
  } catch {
    return from(join(process.cwd(), "index.js"));
  }
}

/** Runs some work with these values for the package's globals, and then puts back the host's own. */
function withGlobals<Result>(values: Record<string, unknown>, work: () => Result): Result {
  const own = GLOBALS.map((name) => [name, Object.getOwnPropertyDescriptor(globalThis, name)] as const);
  for (const name of GLOBALS)
    Object.defineProperty(globalThis, name, { value: values[name], writable: true, configurable: true });
  try {
    return work();
  } finally {
    for (const [name, descriptor] of own) {
      if (descriptor) Object.defineProperty(globalThis, name, descriptor);
      else Reflect.deleteProperty(globalThis, name);
    }
  }
}
