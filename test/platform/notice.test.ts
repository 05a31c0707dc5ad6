import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { noticeText } from "../../build/notice.js";

test("NOTICE has the licence of each package that dist carries, as `npm run notice` writes it", async () => {
  const notice = await noticeText();
  expect(notice).toMatch(/== @ironcalc\/wasm ==.*== fflate ==.*== saxes ==.*== sql\.js ==/s);
  expect(readFileSync("NOTICE", "utf8")).toBe(notice);
});
