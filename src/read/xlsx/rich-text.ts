import { unescapeOffice } from "../ooxml/escapes.js";
import { nameId, type TagScanner } from "../xml/tag-scanner.js";

const TEXT = nameId("t");
const PHONETIC_RUN = nameId("rPh");

/**
 * Gathers one string from the tags inside `<si>` or `<is>`: its plain text and its runs, but not their readings.
 *
 *   <t>東京</t><r><rPr>…</rPr><t>駅</t></r><rPh><t>トウキョウ</t></rPh>   → 東京駅
 */
export class RichText {
  private text = "";
  private isPhonetic = false;

  /** Whether what comes before this tag is part of the string. It must see every tag. */
  endsText(tag: TagScanner): boolean {
    if (tag.name === PHONETIC_RUN) this.isPhonetic = !tag.closes;
    return tag.name === TEXT && !tag.opens && !this.isPhonetic;
  }

  /** Gives the length of the string so far. */
  accept(tag: TagScanner): number {
    if (this.endsText(tag)) this.text += tag.text();
    return this.text.length;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return unescapeOffice(text);
  }
}
