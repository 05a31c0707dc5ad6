import { expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { toMarkdown, toText } from "../../src/index.js";

test("an address beside a form's fields stays in one piece", async () => {
  const invoice = xlsx([
    ["Acme Tools", null, null, "Invoice:", "INV-42"],
    ["12 High Street", null, null, "Terms:", "30 days"],
    ["Leeds", null, null, "Contact:", "Ada"],
  ]);
  expect(await toText(invoice)).toContain(
    "Acme Tools\n12 High Street\nLeeds\nInvoice: INV-42\nTerms: 30 days\nContact: Ada",
  );
});

test("in a note, a label is followed by its value, and by a bar only before another label", async () => {
  const table = [["Port", "Cod", "Ling"], ["Oban", 12, 14], ["Mull", 31, 30], []];
  expect(await toMarkdown(xlsx([...table, ["Source:", "Harbour office"]]))).toContain("\nSource: Harbour office\n");
  expect(await toMarkdown(xlsx([...table, ["Signed:", "Date:"]]))).toContain("\nSigned: | Date:\n");
});
