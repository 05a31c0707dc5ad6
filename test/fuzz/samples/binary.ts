import { readFileSync } from "node:fs";
import { CFB } from "@e965/xlsx";
import { f64, hex, u16, zeros } from "../../../fixtures/biff.js";
import { lockAgile, lockCryptoApi, lockXor } from "../../../fixtures/locked.js";
import { bareXls, numberCell, record, workbookStream } from "../../../fixtures/xls.js";
import { xlsbWithExtras } from "../../../fixtures/xlsb.js";
import { xlsx } from "../../../fixtures/xlsx.js";
import { Type } from "../../../src/read/xls/record-types.js";
import type { Sample } from "../samples.js";

const twin = (name: string): Buffer => readFileSync(new URL(`../../../fixtures/twins/${name}`, import.meta.url));
/** Without the container, whose checks would stop most damage before it reached the records. */
const recordsOf = (name: string): Uint8Array =>
  Buffer.from(CFB.find(CFB.read(twin(name), { type: "buffer" }), "Workbook").content);

const options = { password: "password" };
const cells = [
  numberCell(0, 0, 1.5),
  record(Type.Label, u16(1, 0, 0, 4), "Rope"),
  record(Type.Note, u16(0, 0, 2), "ok"),
];
const oldFormula = record(Type.Formula, u16(0, 2), zeros(3), f64(12), 0, 6, hex("44 00c0 01 41 18"));

export const samples: Sample[] = [
  { name: "container.xls", bytes: twin("drawn.xls") },
  { name: "cells.xls", bytes: recordsOf("chandlery.xls") },
  { name: "drawings.xls", bytes: recordsOf("drawn.xls") },
  { name: "biff5.xls", bytes: workbookStream({ First: cells, Second: cells }, { version: 5 }) },
  { name: "biff2.xls", bytes: bareXls(2, [record(Type.Label2, u16(0, 0), zeros(3), 4, "Rope"), oldFormula]) },
  { name: "extras.xlsb", bytes: xlsbWithExtras() },
  { name: "locked-agile.xlsx", bytes: lockAgile(xlsx([["Rope", 4]]), options.password), options },
  { name: "locked-rc4.xls", bytes: lockCryptoApi(cells[0], options.password, 128), options },
  { name: "locked-xor.xls", bytes: lockXor(cells[0]), options },
];
