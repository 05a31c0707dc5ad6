/** English, German, French, Spanish, Portuguese, Italian and Dutch. */
const MONTHS = [
  "january januar jänner janvier enero janeiro gennaio januari",
  "february februar février febrero fevereiro febbraio februari",
  "march märz mrz mars marzo março maart mrt",
  "april avril abril aprile",
  "may mai mayo maio maggio mei",
  "june juni juin junio junho giugno",
  "july juli juillet julio julho luglio",
  "august août agosto augustus",
  "september septembre septiembre setembro settembre",
  "october oktober octobre octubre outubro ottobre",
  "november novembre noviembre novembro",
  "december dezember décembre diciembre dezembro dicembre",
];

/** Each name, and its first three or four letters. "jui" may be June or July. */
const MONTH_BY_NAME = new Map(
  MONTHS.flatMap((names, index) =>
    names
      .split(" ")
      .flatMap((name) => [name, name.slice(0, 3), name.slice(0, 4)])
      .filter((name) => name !== "jui")
      .map((name) => [name, index + 1] as const),
  ),
);

/** From 1, or undefined for a word that names no month. */
export function monthNumber(name: string): number | undefined {
  return MONTH_BY_NAME.get(name.toLowerCase());
}
