import { messageOf, SheetchunkError } from "../model/errors.js";
import { bytesOfBase64 } from "./base64.js";
import type { EngineModules, EnginePackage } from "./engines/program.js";
import { inflateAtOnce } from "./inflate.js";
import { loadPart } from "./load-part.js";

const MOST_MODULE_BYTES = 2 ** 24;

/** An engine that is imported and compiled on first use. Its threads share the compiled code. */
export class CompiledEngine {
  private compiled: EngineModules | undefined;

  /** @param name A sentence's subject. */
  constructor(
    private readonly name: string,
    private readonly importPackage: () => Promise<unknown>,
  ) {}

  load(): Promise<EnginePackage> {
    return loadPart(this.name, this.importPackage);
  }

  async modules({ wasm }: EnginePackage): Promise<EngineModules> {
    try {
      this.compiled ??= [await compile(wasm[0]), await compile(wasm[1])];
      return this.compiled;
    } catch (cause) {
      const advice =
        "Make this call on a server or, in a page, allow 'wasm-unsafe-eval' in its Content-Security-Policy.";
      const message = `${this.name} needs WebAssembly, which cannot be compiled here (${messageOf(cause)}). ${advice}`;
      throw new SheetchunkError("NEEDS_NODE", message, { cause });
    }
  }
}

async function compile(wasm: WebAssembly.Module | string): Promise<WebAssembly.Module> {
  if (typeof wasm !== "string") return wasm;
  return WebAssembly.compile(inflateAtOnce(bytesOfBase64(wasm), MOST_MODULE_BYTES) as BufferSource);
}
