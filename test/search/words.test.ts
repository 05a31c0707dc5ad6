import { expect, test } from "vitest";
import { createIndex } from "../../src/index.js";
import { Question } from "../../src/search/question.js";

/** What is typed, the text that it must find, and one like it that must not come first. */
const CASES = [
  ["companies", "Company", "Compass"],
  ["probability", "probabilities", "probe"],
  ["Rechnungen", "Rechnung", "Rechner"],
  ["MULLER", "Müller", "Miller"],
  ["straße", "STRASSE", "Strafe"],
  ["lodz", "Łódź", "Lodi"],
  ["ＡＢＣ", "abc", "abd"],
  ["Delta's", "Delta", "Anna's"],
  ["coverage ratio", "CoverageRatio", "Coverage"],
  ["unit price", "unit_price", "unit"],
  ["1200", "1,200", "1 | 200"],
  ["1,200", "1200.00", "120"],
  ["1200.00", "$1,200", "12.00"],
  ["1200", "1.200", "1.2"],
  ["1200.5", "1.200,50 €", "1200"],
  ["1200", "1\u202f200", "200"],
  ["1234567", "12,34,567", "567"],
  ["4.5", "4.50", "45"],
  ["12345678901234567891", "12345678901234567891", "12345678901234567892"],
  ["INV-0042", "INV-0042", "INV-0043 | 42"],
  ["inv0042", "INV-0042", "INV-0420"],
  ["42", "INV-0042", "INV-0420"],
  ["2018", "FY2018", "FY2019"],
  ["ann@oban.example", "Ann@Oban.example", "Ann, Oban example"],
  ["10 September 2024", "2024-09-10", "2024-11-10"],
  ["9/10/2024", "2024-09-10", "2024-09-09"],
  ["上海的销售额是多少", "上海销售额", "海上运输"],
  ["米的价格", "米", "面"],
  ["東京商事の注文はいくら？", "東京商事", "京都商店"],
  ["ยอดขายของเชียงใหม่", "เชียงใหม่", "เชียงราย"],
  ["매출은 얼마입니까", "매출", "매입"],
  ["продажи", "Продажа", "Продукт"],
  ["IT", "IT", "HR"],
];

test.each(CASES)("%s finds %s before %s", async (question, wanted, other) => {
  const index = await createIndex([{ text: other }, { text: wanted }]);
  expect((await index.search(question))[0]?.text).toBe(wanted);
  // A prompt looks for the same terms in a cell.
  expect(new Question(question).inText(wanted)).toBeDefined();
});

test("Markdown's escapes and breaks are no part of a word", async () => {
  const index = await createIndex([
    { text: "first<br>second" },
    { text: "ann oban example" },
    { text: "ann@oban\\.example" },
  ]);
  expect(await index.search("br")).toEqual([]);
  expect((await index.search("ann@oban.example"))[0].text).toBe("ann@oban\\.example");
});

test("the words that a question is built of count for little, however rare they are", async () => {
  const index = await createIndex([{ text: "What is this? How much is it?" }, { text: "Rent" }, { text: "Rent" }]);
  expect((await index.search("How much is the rent?"))[0].text).toBe("Rent");
});
