import { readFileSync } from "node:fs";
import { HTML_EXPORT, MHTML_EXPORT, XML_EXPORT } from "../../../fixtures/exports.js";
import { lockedWhole, STOCK_FODS } from "../../../fixtures/ods.js";
import type { Sample } from "../samples.js";

const CSV =
  'Item;Due;Price;Code\r\n"Café ""noir"";\nlarge";25.03.2021 17:30;1.234,50 €;="007"\r\nRope;04.03.2021;7,5%;TRUE\r\n';
const saved = (name: string) => readFileSync(new URL(`../../../fixtures/ods/${name}`, import.meta.url));

export const samples: Sample[] = [
  { name: "windows.csv", bytes: Buffer.from(CSV.replace("€", "\x80"), "latin1") },
  { name: "unicode.csv", bytes: Buffer.from(`\uFEFF${CSV}`, "utf16le") },
  { name: "stock.ods", bytes: saved("stock.ods") },
  { name: "locked.ods", bytes: lockedWhole(saved("stock.ods"), "sésame"), options: { password: "sésame" } },
  { name: "stock.fods", bytes: Buffer.from(STOCK_FODS) },
  { name: "export.html", bytes: Buffer.from(HTML_EXPORT) },
  { name: "export.mhtml", bytes: Buffer.from(MHTML_EXPORT) },
  { name: "export.xml", bytes: Buffer.from(XML_EXPORT) },
];
