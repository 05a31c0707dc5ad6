import { stemmer } from "stemmer";

const PHRASE_EDGE = /[|\t\n(),:;>/]/;
const JOINING_WORDS = new Set(["of", "and", "the", "for", "in", "to"]);
/** Two letters stand for too many things, and no abbreviation has more than six. */
const FEWEST_WORDS = 3;
const MOST_WORDS = 6;
const LONGEST_PHRASE = 100;

/** The terms that abbreviate a text's short phrases: people ask for the ARR where a sheet has "Annual recurring revenue". */
export function initialsOf(text: string): string[] {
  const terms: string[] = [];
  for (const phrase of text.split(PHRASE_EDGE)) {
    if (phrase.length < 2 * FEWEST_WORDS || phrase.length > LONGEST_PHRASE) continue;
    const words = (phrase.toLowerCase().match(/[a-z][\p{L}\p{M}]*/gu) ?? []).filter((word) => !JOINING_WORDS.has(word));
    if (words.length >= FEWEST_WORDS && words.length <= MOST_WORDS)
      terms.push(stemmer(words.map(([first]) => first).join("")));
  }
  return terms;
}
