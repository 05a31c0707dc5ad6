import { expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { toText } from "../../src/index.js";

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
