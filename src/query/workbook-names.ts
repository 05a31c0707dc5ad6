import { addToList } from "../model/lists-by-key.js";
import { distinctEnds } from "../open/named-sources.js";
import { oneLine } from "../render/clean-text.js";
import { ALL_ROWS_SUFFIX, foldName, sqlName, unreserved } from "./table-names.js";
import { hasPieces } from "./wildcards.js";

const EXTENSION = /(?<=[^\\/])\.(?:xls[xmb]?|xlt[xm]?|f?ods|ots|csv|tsv|txt|html?|mht(?:ml)?|xml)$/i;

/** What SQL calls each of several workbooks: its name without the extension, and without folders that it does not need. */
export class WorkbookNames {
  private readonly shortNames: ReadonlyMap<string, string>;
  private readonly byShortName: ReadonlyMap<string, string>;

  constructor(private readonly names: readonly string[]) {
    const stems = distinctEnds(names.map(withoutExtension), folded);
    const ends = distinctEnds(names, folded);
    // sales.xlsx and sales.csv keep their extensions, and names that differ only in case are numbered.
    const longer = replacingRepeats(stems, (at) => ends[at]);
    const short = replacingRepeats(longer, (at, nth) => `${longer[at]}_${nth}`);
    this.shortNames = new Map(names.map((name, at) => [name, unreserved(oneLine(short[at])) || `workbook${at + 1}`]));
    this.byShortName = new Map(Array.from(this.shortNames, ([name, own]) => [folded(own), name]));
  }

  /** As a statement must spell the workbook, or one of its tables: shop, "Sales 2024".Orders. */
  inSql(workbook: string, table?: string): string {
    const own = sqlName(this.shortNames.get(workbook) as string);
    return table === undefined ? own : `${own}.${sqlName(table)}`;
  }

  /** The workbooks that a statement may mean: by short name, or else by the end of a path, in which * is any text. */
  called(spelt: string): string[] {
    const known = this.byShortName.get(folded(spelt));
    if (known !== undefined) return [known];
    const wanted = partsOf(spelt).map((part) => part.split("*"));
    const matches = (name: string): boolean => {
      const end = partsOf(name).slice(-wanted.length);
      return end.length === wanted.length && end.every((part, at) => hasPieces(part, wanted[at]));
    };
    return this.names.filter((name) => matches(name) || matches(withoutExtension(name)));
  }
}

export function withoutExtension(name: string): string {
  return name.replace(EXTENSION, "");
}

/** A table's name as SQL spells it, made that of the same table with all its rows: shop."Price list_all". */
export function withAllRows(spelt: string): string {
  return spelt.replace(/"?$/, `${ALL_ROWS_SUFFIX}$&`);
}

function replacingRepeats(names: readonly string[], other: (at: number, nth: number) => string): string[] {
  const places = new Map<string, number[]>();
  for (const [at, name] of names.entries()) addToList(places, folded(name), at);
  return names.map((name, at) => {
    const alike = places.get(folded(name)) as number[];
    return alike.length === 1 ? name : other(at, alike.indexOf(at) + 1);
  });
}

function partsOf(path: string): string[] {
  return folded(path).replace(/^\.\//, "").split(/[\\/]/);
}

function folded(name: string): string {
  return foldName(oneLine(name.normalize()));
}
