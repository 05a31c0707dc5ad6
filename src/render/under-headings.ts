import { overlap } from "../model/address.js";
import { oneLine } from "./clean-text.js";
import type { Passage } from "./passages.js";
import { plainText, type TextLine } from "./phrase.js";

/**
 * The passages as chunks need them, each with the headings that it stands under. A document has said those already.
 * A table's join its banner. Those of a form or a text join its title, since several of them may share a chunk.
 */
export function* underHeadings(sheetName: string, passages: Iterable<Passage>): Generator<Passage> {
  for (const passage of passages) {
    if (passage.kind !== "table" && passage.lines.length === 0) continue;
    const { banner, title, inherited } = passage;
    const said = new Set([sheetName, title, ...banner.map(textOfLine)].map(oneLine));
    const isNew = (line: TextLine): boolean =>
      !said.has(textOfLine(line)) && !banner.some(({ rect }) => overlap(rect, line.rect));
    const headings = inherited?.headings.filter(isNew) ?? [];
    if (passage.kind === "table") {
      const captions = inherited?.captions.filter(isNew) ?? [];
      yield { ...passage, banner: joined(banner, headings), captions: [...captions, ...passage.captions] };
    } else yield { ...passage, title: pathOf([...headings.map(textOfLine), title]) };
  }
}

/** A banner's first line joins the heading of a chunk, if it is plain text. */
function joined(banner: readonly TextLine[], headings: readonly TextLine[]): readonly TextLine[] {
  if (headings.length === 0) return banner;
  const isPlain = banner[0]?.phrase.length === 1 && banner[0].phrase[0].url === undefined;
  const names = [...banner.slice(0, Number(isPlain)), ...headings];
  return [{ phrase: [{ text: pathOf(names.map(textOfLine)) }], rect: names[0].rect }, ...banner.slice(Number(isPlain))];
}

function textOfLine({ phrase }: TextLine): string {
  return oneLine(plainText(phrase));
}

function pathOf(names: readonly string[]): string {
  return names.filter(Boolean).join(" > ");
}
