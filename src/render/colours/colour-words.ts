import type { ColourName } from "../../model/colour-names.js";

/** English, Spanish, Portuguese, French, German, Chinese and Japanese. */
const SPELLINGS: readonly [name: ColourName, latin: string, ideographs: string][] = [
  ["red", "red|roj[oa]s?|vermelh[oa]s?|rouges?|rot(?:e[nrs]?)?", "[红紅赤]"],
  ["orange", "oranges?|amber|naranjas?|laranjas?", "橙|オレンジ"],
  ["yellow", "yellow|amarill[oa]s?|amarel[oa]s?|jaunes?|gelb(?:e[nrs]?)?", "[黄黃]"],
  ["green", "green|verdes?|verte?s?|grün(?:e[nrs]?)?", "[绿綠緑]"],
  ["blue", "blue|azul(?:es)?|bleue?s?|blau(?:e[nrs]?)?", "[蓝藍青]"],
  ["purple", "purple|violet|morad[oa]s?|lila", "紫"],
  ["pink", "pink|rosa", "粉|ピンク"],
  ["grey", "gr[ae]y|gris(?:es)?|cinza|grau(?:e[nrs]?)?", "灰|グレー"],
];

const LATIN = SPELLINGS.map(([, latin]) => `(${latin})`).join("|");
const IDEOGRAPHS = SPELLINGS.map(([, , ideographs]) => `(${ideographs})`).join("|");
/** Each `\p` takes milliseconds to compile, so the colours share two. */
const COLOUR = new RegExp(`(?<!\\p{L})(?:${LATIN})(?!\\p{L})|(?:${IDEOGRAPHS})[色字]`, "giu");
/** Passes all that `COLOUR` does, and little else. Without `\p`, it is quicker to compile and to run. */
const MAY_NAME_COLOUR = new RegExp(`(?<![a-z])(?:${LATIN})(?![a-z])|[色字]`, "i");
const FILL_WORDS =
  "cells?|rows?|fields?|box(?:es)?|shad(?:ed|ing)|highlight(?:ed|s|ing)?|fill|background|celdas?|filas|células?|cellules?|zellen?|felder|zeilen?";
const FONT_WORDS = "font|text|type|figures|numbers|texto|letras?|texte|schrift";
const FILL = new RegExp(`(?<!\\p{L})(?:${FILL_WORDS})(?!\\p{L})|单元格|底色|背景|セル|欄`, "iu");
const FONT = new RegExp(`(?<!\\p{L})(?:${FONT_WORDS})(?!\\p{L})|字`, "iu");

const HEADING =
  /^\W*(?:(?:colou?r|status) )?(?:key|legende?s?|légende|leyenda|legenda|colou?r[ -]?cod(?:es?|ing)|colou?rs|(?:código|clave) de colou?res|convenciones|[图圖凡]例|颜色说明|범례|легенда)[\s:：)】\]]*$/iu;

export interface Mention {
  readonly name: ColourName;
  readonly start: number;
  readonly end: number;
}

export function coloursNamedIn(text: string): Mention[] {
  if (!MAY_NAME_COLOUR.test(text)) return [];
  return Array.from(text.matchAll(COLOUR), (match) => ({
    name: SPELLINGS[match.slice(1).findIndex(Boolean) % SPELLINGS.length][0],
    start: match.index,
    end: match.index + match[0].length,
  }));
}

/** Whether some words speak of cells or of their type; undefined if of neither. */
export function aspectNamedIn(text: string): "fillColour" | "fontColour" | undefined {
  if (FILL.test(text)) return "fillColour";
  return FONT.test(text) ? "fontColour" : undefined;
}

export function isLegendHeading(text: string): boolean {
  return HEADING.test(text);
}
