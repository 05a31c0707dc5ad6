/** As a `RecordTable` has them. */
interface HeadedColumns {
  readonly keys: readonly string[];
  readonly block: { readonly columns: readonly { readonly path: readonly string[] }[] };
}

/** "Unit price", "unit_price" and "unitPrice" are one name. */
export function looseName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

/** Also without accents and punctuation: "Qté." is "qte". */
function bareName(name: string): string {
  return looseName(name)
    .normalize("NFD")
    .replace(/[\u0300-\u036f]|[^\p{L}\p{N}\p{M}]/gu, "");
}

const withoutUnit = (name: string): string => name.replace(/\s*[([][^)\]]*[)\]]\s*$/, "");

/**
 * The table's keys, with a schema's field in place of each that it matches. The closest spellings are matched first.
 * The loosest, by the last part of a stacked header or without a unit, count only where one column fits.
 */
export function keysForFields({ keys, block }: HeadedColumns, fields: readonly string[]): string[] {
  const paths = block.columns.map(({ path }) => path);
  const rounds: [spell: (name: string) => string, names: readonly string[], mustBeAlone: boolean][] = [
    [(name) => name, keys, false],
    [looseName, keys, false],
    [bareName, keys, true],
    [bareName, paths.map((path) => path.join(" ")), true],
    [bareName, keys.map(withoutUnit), true],
    [bareName, paths.map((path) => path.at(-1) ?? ""), true],
  ];
  const matched = new Array<string | undefined>(keys.length).fill(undefined);
  for (const [spell, names, mustBeAlone] of rounds) {
    const spelt = names.map(spell);
    for (const field of fields) {
      const wanted = spell(field);
      if (wanted === "" || matched.includes(field)) continue;
      const at = spelt.findIndex((name, column) => name === wanted && matched[column] === undefined);
      if (at >= 0 && (!mustBeAlone || spelt.indexOf(wanted) === spelt.lastIndexOf(wanted))) matched[at] = field;
    }
  }
  return keys.map((key, at) => matched[at] ?? key);
}
