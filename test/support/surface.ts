import { readFileSync } from "node:fs";
import ts from "typescript";

const subpaths = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports);

/** By what users import: the file that it is built from. */
const FILES = new Map(
  subpaths
    .filter((subpath) => !subpath.endsWith(".json"))
    .map((subpath) => {
      const name = subpath.slice(1);
      const file = [`src${name}/index.ts`, `integrations${name}/index.ts`].find(ts.sys.fileExists);
      return [`sheetchunk${name}`, file];
    }),
);

export const ENTRIES = [...FILES.keys()];

// Only our own declarations are looked at, so the libraries' need not be read.
const host = ts.createCompilerHost({});
const program = ts.createProgram(
  [...FILES.values()],
  { module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [], strict: true },
  { ...host, fileExists: (path) => !path.includes("node_modules") && host.fileExists(path) },
);
const checker = program.getTypeChecker();

/** An entry's exports by name, as the compiler sees them. */
function symbolsOf(entry: string): Map<string, ts.Symbol> {
  const module = checker.getSymbolAtLocation(program.getSourceFile(FILES.get(entry)));
  // What comes through `export *` is no alias.
  const declared = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  return new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, declared(symbol)]));
}

function typeOf(entry: string, name: string): ts.Type {
  return checker.getDeclaredTypeOfSymbol(symbolsOf(entry).get(name));
}

export function exportsOf(entry: string): { values: string[]; types: string[] } {
  const symbols = symbolsOf(entry);
  const names = [...symbols.keys()].sort();
  const isValue = (name: string): boolean => (symbols.get(name).flags & ts.SymbolFlags.Value) !== 0;
  return { values: names.filter(isValue), types: names.filter((name) => !isValue(name)) };
}

/** Of an exported interface, with those that it inherits. */
export function keysOf(entry: string, name: string): string[] {
  return checker
    .getPropertiesOfType(typeOf(entry, name))
    .map((key) => key.name)
    .sort();
}

/** Of an exported union of strings. */
export function choicesOf(entry: string, name: string): string[] {
  return (typeOf(entry, name) as ts.UnionType).types.map((choice) => (choice as ts.StringLiteralType).value).sort();
}
