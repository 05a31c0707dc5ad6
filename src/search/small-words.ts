import { termsOf } from "./terms.js";

/**
 * What a question is built of, in English, Spanish, Portuguese, French, German, Chinese and Japanese. Tables are not
 * written in sentences, so these words are rare in them, and would pass for telling ones.
 */
const SMALL_WORDS = `a an the of in on at to for from by with as and or that this these those it its their there
  is are was were be been being do does did has have had will would can could should
  what which who whom whose when where why how many much me my we our you your i they please show tell give find
  el la los las un una del al en con por para y es son fue hay qué cuál cuáles cuánto cuánta cuántos cuántas quién cuándo dónde cómo
  o os da das dos em na é foi qual quais quanto quantos quantas quem quando onde
  le les de des du une et est sont dans pour quel quelle quels quelles combien qui quand où
  der die den dem ein eine und ist sind im von für mit wie viel viele welche welcher welches wer wann wo
  的 是 了 在 有 吗 多少 什么 哪个 哪些 いくら`;

let stems: ReadonlySet<string> | undefined;

export function isSmallWord(term: string): boolean {
  stems ??= new Set(termsOf(SMALL_WORDS).words);
  return stems.has(term);
}
