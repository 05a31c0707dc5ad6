// The build writes these two, and the imports of package.json lead to them.
declare module "#sheetchunk/sqlite";
declare module "#sheetchunk/ironcalc";

/** What we use of sql.js, which has no types of its own. */
declare module "sql.js/dist/sql-wasm-browser.js" {
  export type Stored = string | number | null | Uint8Array;

  export interface SqlJsStatement {
    run(parameters: Stored[]): void;
    step(): boolean;
    get(): Stored[];
    getColumnNames(): string[];
    free(): void;
  }

  interface SqlJsDatabase {
    prepare(sql: string): SqlJsStatement;
    create_function(name: string, calculate: (...args: Stored[]) => Stored): void;
  }

  export default function initSqlJs(settings: {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
  }): Promise<{ Database: new () => SqlJsDatabase }>;
}
