import { InvalidArgumentError } from "commander";
import type { CellValue } from "../../model/cell.js";

/** Reads a flag's value as a whole number of at least `least`. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (isDigits(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };
}

/** Gathers the values of a flag that may be given several times. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** Cuts "key=value" at its first "=". */
export function keyAndValue(text: string): [key: string, value: string] {
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError("It must have the form key=value.");
  return [text.slice(0, at), text.slice(at + 1)];
}

/** As if typed into a cell. In double quotes, it is text whatever it looks like. */
export function typedValue(text: string): CellValue | null {
  if (text === "") return null;
  if (/^".*"$/s.test(text)) return text.slice(1, -1);
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === "true";
  const [, digits, percent] =
    /^([+-]?(?:\d+\.?\d*|\.\d+))(%?)$/.exec(text) ?? /^([+-]?[\d.]+e[+-]?\d+)$/i.exec(text) ?? [];
  if (digits) return Number(percent ? `${digits}e-2` : digits);
  if (!/^[-+]?\p{Sc}?\d[\d.,]* ?[%\p{Sc}]?$/u.test(text)) return text;
  throw new InvalidArgumentError(
    "Write a number with only digits and a point, such as 1500.5, and text in double quotes.",
  );
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds above 0.");
}

export function isDigits(text: string): boolean {
  return /^\d+$/.test(text);
}
