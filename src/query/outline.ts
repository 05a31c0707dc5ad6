import { printable } from "../model/errors.js";

/** Lines under a heading. A page that starts among them repeats the heading. Lines are made as they are asked for. */
export interface Section {
  /** "" for none. */
  readonly heading: string;
  readonly lines: Lines;
}

/** As much of an array as paging needs. */
interface Lines {
  readonly length: number;
  at(index: number): string | undefined;
}

/** A report as a terminal and a model both get it: whole, or a page at a time. */
export type Outline = readonly Section[];

export function outlineText(outline: Outline): string {
  let text = "";
  for (const { heading, lines } of outline) {
    if (heading !== "") text += `${safeLine(heading)}\n`;
    for (let at = 0; at < lines.length; at++) text += `${safeLine(lines.at(at) ?? "")}\n`;
  }
  return text;
}

/** Whatever a file put in it, a line stays one line and drives no terminal. Tabs part its fields. */
export function safeLine(line: string): string {
  return line.replace(/[^\t]+/g, printable);
}
