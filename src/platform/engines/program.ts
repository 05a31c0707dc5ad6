/** An engine's own module, and one that lets WebAssembly call a function of ours. */
export type EngineModules = readonly [engine: WebAssembly.Module, callback: WebAssembly.Module];

/** Called while an engine works, with the steps since the last call. It stops the engine for good by throwing. */
export type OnTick = (steps: number) => void;

/** What each program in this folder exports. It is bundled by itself, and runs in a thread or in the caller's. */
export interface EngineProgram<Request, Reply> {
  start(modules: EngineModules, onTick: OnTick): Promise<(request: Request) => Reply>;
}

/** An engine as build/engines writes it. */
export interface EnginePackage {
  /** A new copy of the program, as the engines' packages keep their one instance in a variable. */
  load<Request, Reply>(): EngineProgram<Request, Reply>;
  /** The body of `load`, for a thread. A user's bundler would rewrite a function, and leaves a string alone. */
  readonly text?: string;
  /** The modules, compiled already or else deflated and in base64. */
  readonly wasm: readonly (WebAssembly.Module | string)[];
}

/** A step is a turn of a loop. So many take about a millisecond. */
export const STEPS_A_TICK = 100_000;
export const TICK_TABLE = "tick";

/** The function in the form that a table takes. */
export function forTable([, module]: EngineModules, callback: (...numbers: number[]) => void): unknown {
  return new WebAssembly.Instance(module, { host: { callback } }).exports.callback;
}

export function connectTicks(modules: EngineModules, exports: WebAssembly.Exports, onTick: OnTick): void {
  const tick = forTable(modules, (stepsLeft) => onTick(STEPS_A_TICK - stepsLeft));
  (exports[TICK_TABLE] as WebAssembly.Table).set(0, tick);
}
