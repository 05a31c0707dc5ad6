import { invalidOption, messageOf, SheetchunkError } from "../model/errors.js";
import { hashOfValue } from "./fingerprint.js";

export interface OwnTokenizer {
  readonly count: (text: string) => number;
  /** Stands for the function in a fingerprint. */
  readonly mark: string;
}

/**
 * A function's source says nothing of the vocabulary that it closes over, so it is known by what it counts. Tokenizers
 * differ in their marks, and in how they split digits, spaces, rare words and scripts. A change to these texts has
 * every such store's files parsed again.
 */
const SAMPLES = [
  "",
  "Revenue",
  "## Budget 2024 > Q1\n\n| Account | Amount |\n| --- | --- |\n| Depreciation and amortisation | (1,234,567.89) |",
  "2024-03-01T09:30:00 0.000123 12.5% $1,000 €99 31415926535897932384626",
  "=SUMIFS(Orders!$C$2:$C$900,Orders!B:B,A2) https://example.com/a_b?c=d SKU-00417-XL",
  "  two  spaces\tand a tab\r\n\n\n        eight",
  "EBITDA ebitda Ebitda unreconciled intercompany acetylsalicylic Kennacraig isn't",
  "Umsatzsteuervoranmeldung Größe trésorerie año przychód doanh nghiệp",
  "Выручка за квартал, έσοδα τριμήνου",
  "营业收入合计 売上高の推移 영업이익 합계",
  "إجمالي الإيرادات סך ההכנסות कुल राजस्व รายได้รวม",
  "✓ ☐ → ± ½ ² … 📈👍🏽",
];

/** Fails here, before any file is read, if the function does not count. */
export function ownTokenizer(tokenizer: (text: string) => number, version: string | undefined): OwnTokenizer {
  const count = (text: string): number => {
    try {
      return tokenizer(text);
    } catch (cause) {
      // Any other error would be taken for damage to the file.
      throw new SheetchunkError("INVALID_OPTION", `The option tokenizer threw: ${messageOf(cause)}.`, { cause });
    }
  };
  const counts = SAMPLES.map(count);
  for (const tokens of counts) {
    if (!(Number.isFinite(tokens) && tokens >= 0)) {
      throw invalidOption("tokenizer", "a function that returns a number at once", tokens);
    }
  }
  return { count, mark: hashOfValue({ counts, version }) };
}
