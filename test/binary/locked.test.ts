import { describe, expect, test } from "vitest";
import { bytesOf, ole } from "../../fixtures/biff.js";
import { AGILE_METHODS, lockAgile, lockCryptoApi, lockExcel97, lockStandard, lockXor } from "../../fixtures/locked.js";
import { numberCell } from "../../fixtures/xls.js";
import { realCell, row, xlsb } from "../../fixtures/xlsb.js";
import { xlsx } from "../../fixtures/xlsx.js";
import { openWorkbook } from "../../src/index.js";
import { rc4 } from "../../src/read/crypto/rc4.js";
import { cellsOf, readFirstSheet } from "../xlsx/read.js";

// Enough to fill several blocks of each cipher.
const NUMBERS = Array.from({ length: 400 }, (_, at) => Math.sqrt(at));
const EXPECTED = Object.fromEntries(NUMBERS.map((value, at) => [`A${at + 1}`, value]));
const ZIP = xlsx(NUMBERS.map((value) => [value]));
const CELLS = NUMBERS.map((value, at) => numberCell(at, 0, value));
const PASSWORD = "pässwörd 東京";

const valuesOf = async (bytes, password?) => cellsOf((await readFirstSheet(bytes, { password })).sheet);

describe.each([
  ["agile AES-256", PASSWORD, lockAgile(ZIP, PASSWORD)],
  ["agile AES-128", PASSWORD, lockAgile(ZIP, PASSWORD, AGILE_METHODS.aes128)],
  ["agile triple DES", PASSWORD, lockAgile(ZIP, PASSWORD, AGILE_METHODS.tripleDes)],
  ["agile xlsb", PASSWORD, lockAgile(xlsb(NUMBERS.map((value, at) => [row(at), realCell(0, value)])), PASSWORD)],
  ["standard AES", PASSWORD, lockStandard(ZIP, PASSWORD)],
  ["RC4 of Excel 97", PASSWORD, lockExcel97(CELLS, PASSWORD)],
  ["CryptoAPI with 40 bits", PASSWORD, lockCryptoApi(CELLS, PASSWORD, 40)],
  ["CryptoAPI with 128 bits", PASSWORD, lockCryptoApi(CELLS, PASSWORD, 128)],
  ["XOR", "password", lockXor(CELLS)],
])("%s", (_, password, bytes) => {
  test("opens with its password, and leaves the caller's bytes as they were", async () => {
    const before = Buffer.from(bytes);
    expect(await valuesOf(bytes, password)).toEqual(EXPECTED);
    expect(before.equals(bytes)).toBe(true);
  });

  test("asks for a password, and refuses a wrong one", async () => {
    await expect(openWorkbook(bytes)).rejects.toMatchObject({ code: "PASSWORD_REQUIRED" });
    await expect(openWorkbook(bytes, { password: "Password" })).rejects.toMatchObject({ code: "WRONG_PASSWORD" });
  });
});

test.each([
  ["xlsx", lockAgile(ZIP, "VelvetSweatshop")],
  ["xls", lockExcel97(CELLS, "VelvetSweatshop")],
])("an %s file with Excel's default password opens without one, and with any", async (_, bytes) => {
  expect([await valuesOf(bytes), await valuesOf(bytes, "of another file")]).toEqual([EXPECTED, EXPECTED]);
});

test.each([
  ["RC2", lockAgile(ZIP, PASSWORD, { ...AGILE_METHODS.aes128, name: "RC2" })],
  ["rights management", ole({ EncryptedPackage: "secret", "/\x06DataSpaces/Version": "1" })],
])("a lock by %s is refused by name", async (method, bytes) => {
  await expect(openWorkbook(bytes)).rejects.toMatchObject({
    code: "UNSUPPORTED_FORMAT",
    message: expect.stringContaining(method),
  });
});

test("a signal stops the hashing of a password", async () => {
  const slow = lockAgile(ZIP, PASSWORD, AGILE_METHODS.aes256, 10_000_000);
  await expect(openWorkbook(slow, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({ code: "ABORTED" });
});

test("RC4 gives the published key stream of RFC 6229", () => {
  expect(bytesOf(rc4(Uint8Array.of(1, 2, 3, 4, 5), new Uint8Array(8))).toString("hex")).toBe("b2396305f03dc027");
});
