import { readFileSync } from "node:fs";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { loadSamples } from "../fuzz/samples.js";

const base64Of = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

/** The checks' files as a module, since some places have no other way to get them. */
export async function workbooksModule(): Promise<string> {
  const workbooks = {
    "boats.csv": Buffer.from("Port,Boats\nOban,4\nMallaig,2\nUig,9\n"),
    "ferries.xlsx": readFileSync(SAMPLE_PATH),
    "loan.xlsx": xlsx([[1000, formula("ROUND(PMT(0.01,12,A1),2)"), formula("EDATE(45000,1)"), formula("BITXOR(5,3)")]]),
    "endless.xlsx": xlsx([[formula('SUM(IF(ROW(C1:C900000)>0,LEN(REPT(ROW(C1:C900000),1)&"x")))')]]),
    "endless-in-engine.xlsx": xlsx([[formula("SUM(MINVERSE(MMULT(SEQUENCE(700,1),SEQUENCE(1,700))))")]]),
  };
  const samples = [...(await loadSamples()), { name: "gbk.csv", bytes: readFileSync("fixtures/cases/gbk.csv") }];
  const WORKBOOKS = Object.fromEntries(Object.entries(workbooks).map(([name, bytes]) => [name, base64Of(bytes)]));
  const SAMPLES = samples.map(({ bytes, ...sample }) => ({ ...sample, base64: base64Of(bytes) }));
  return `export const WORKBOOKS = ${JSON.stringify(WORKBOOKS)};\nexport const SAMPLES = ${JSON.stringify(SAMPLES)};\n`;
}
