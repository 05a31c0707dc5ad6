import type { SheetBuilder } from "../../model/sheet-builder.js";
import { asUtf8 } from "../xml/as-utf8.js";
import { TagScanner } from "../xml/tag-scanner.js";
import { TreeParser, without, type XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import type { CellLookups } from "./cell-lookups.js";
import { readRules, unusedRules } from "./conditional-formats.js";
import { SHEET_DATA, SheetDataScanner } from "./sheet-data-scanner.js";
import { readHead, readTail } from "./sheet-settings.js";

/** `<c r="A1"><v>1</v></c>` is about as short as a cell gets. */
const FEWEST_BYTES_PER_CELL = 22;
const WITHOUT_UNUSED = without("sparklineGroups", "customSheetViews", "ignoredErrors", "rowBreaks", "controls");

/**
 * Reads a sheet's part, yields the share done, and returns its XML without the cells.
 * The cells go through the byte scanner, and only what surrounds them becomes a tree:
 *
 *   <worksheet>…<sheetData><row>…</row></sheetData>…</worksheet>
 *   └──────── head ───────┘└── cells ─┘└───────── tail ────────┘
 */
export async function* readWorksheet(
  zip: ZipArchive,
  part: string,
  builder: SheetBuilder,
  context: CellLookups,
): AsyncGenerator<number, XmlElement> {
  const { limits } = zip.context;
  const tag = new TagScanner(part, limits);
  const cells = new SheetDataScanner(builder, context);
  const surroundings = new TreeParser(part, limits, { where: unusedRules(), ...WITHOUT_UNUSED });
  const pacer = zip.pacer();
  let stage: "head" | "cells" | "tail" = "head";

  const scan = (): void => {
    if (stage === "head") {
      let isFound = false;
      while (!isFound && tag.next()) isFound = tag.name === SHEET_DATA && !tag.closes;
      surroundings.write(tag.bytes.subarray(0, tag.at));
      if (isFound) {
        readHead(surroundings.root, builder, context.styleIds);
        stage = "cells";
      }
    }
    if (stage === "cells" && cells.scan(tag)) {
      surroundings.write(tag.bytesFrom(tag.tagStart));
      stage = "tail";
    }
  };
  const isInTail = (): boolean => stage === "tail";

  const size = zip.declaredSize(part);
  builder.expectCells(size / FEWEST_BYTES_PER_CELL);
  let done = 0;
  for await (const piece of asUtf8(zip.stream(part))) {
    if (isInTail()) await surroundings.writePaced(piece, pacer);
    else {
      tag.feed(piece);
      scan();
    }
    done += piece.length;
    yield Math.min(1, done / size);
  }
  if (!isInTail()) {
    tag.feedEnd();
    scan();
  }
  surroundings.end();
  await readTail(surroundings.root, builder.facts, pacer);
  if (!builder.isStreamed) builder.facts.rules = await readRules(surroundings.root, context.ruleLookOf, pacer);
  return surroundings.root;
}
