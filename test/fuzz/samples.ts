import { readdirSync } from "node:fs";
import type { OpenOptions } from "../../src/index.js";

/** A small, sound file of our own. Each module in samples/ exports a list of them as `samples`. */
export interface Sample {
  /** Unique, and fit for a file name: "cells.xlsx". */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly options?: OpenOptions;
  /** Whether it is also turned into Markdown and streamed, after its cells are read. Default: true. */
  readonly isRendered?: boolean;
}

export async function loadSamples(): Promise<Sample[]> {
  const folder = new URL("samples/", import.meta.url);
  const modules = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder).href)));
  return modules.flatMap((module) => module.samples);
}
