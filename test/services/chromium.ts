import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "./launch-chromium.js";

export interface Visit {
  readonly page: Page;
  /** The address of each request so far. */
  readonly requests: string[];
  /** Uncaught errors, and the console's errors and warnings. The test fails if any are left here. */
  readonly complaints: string[];
}

/** Starts the chromium on PATH for a file's tests, and gives the means to open a page until a test ends. */
export function withChromium(): (url: string, options?: BrowserContextOptions) => Promise<Visit> {
  let browser: Browser | undefined;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  return async (url, options) => {
    const page = await (browser as Browser).newPage(options);
    const visit: Visit = { page, requests: [], complaints: [] };
    page.on("request", (request) => visit.requests.push(request.url()));
    page.on("pageerror", (error) => visit.complaints.push(error.message));
    page.on("console", (message) => {
      if (["error", "warning"].includes(message.type())) visit.complaints.push(message.text());
    });
    onTestFinished(async () => {
      await page.close();
      expect(visit.complaints).toEqual([]);
    });
    await page.goto(url);
    return visit;
  };
}
