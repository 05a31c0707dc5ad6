const WORDS =
  `the to a of and in is for was on not with that it we after from when customer order invoice account payment
delivery report error request update password shipment refund address printer network server contract warehouse supplier
missing delayed duplicate cancelled approved pending damaged incorrect urgent monthly quarterly replacement confirmation
called asked reported checked escalated resolved restarted attached received expected promised noticed cannot again still
yesterday Monday Friday morning branch portal licence subscription firmware dashboard export statement courier pallet
overcharged reconciliation authentication intermittent misconfigured Zürich São Kraków café 東京 R&D <none>`.split(
    /\s+/,
  );
const SYLLABLES = "an bel cor da el fin gra hal is jo kar lu mar nor ol pe qui ros sta tur ul ven wil xa yor zel".split(
  " ",
);
const FIRST_HANZI = 0x4e00;
const HANZI_COUNT = 3000;

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);
export const times = <T>(length: number, make: (at: number) => T): T[] => Array.from({ length }, (_, at) => make(at));

/** Made-up data that is the same for the same seed. */
export class Dice {
  constructor(private state: number) {}

  share(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.share() * limit);
  }

  pick<T>(list: readonly T[]): T {
    return list[this.below(list.length)];
  }

  /** The first items come far more often, as with words and customers. */
  pickSkewed<T>(list: readonly T[]): T {
    return list[Math.floor(list.length * this.share() ** 3)];
  }

  name(): string {
    return capitalised(times(2 + this.below(2), () => this.pick(SYLLABLES)).join(""));
  }

  sentence(): string {
    return `${capitalised(times(6 + this.below(12), () => this.word()).join(" "))}.`;
  }

  chineseSentence(): string {
    const hanzi = (): string => String.fromCharCode(FIRST_HANZI + Math.floor(HANZI_COUNT * this.share() ** 3));
    return `${times(2 + this.below(3), () => times(4 + this.below(12), hanzi).join("")).join("，")}。`;
  }

  private word(): string {
    if (this.share() < 0.06) return this.name();
    return this.share() < 0.04 ? `#${this.below(99999)}` : this.pickSkewed(WORDS);
  }
}
