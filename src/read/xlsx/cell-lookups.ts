import type { DateSystem } from "../../model/dates.js";
import type { StyleTable } from "../../model/style.js";
import { readTheme, USUAL_THEME_PART } from "../colours/theme.js";
import { unlessDamaged } from "../damage.js";
import type { Relationships } from "../ooxml/relationships.js";
import { findPart } from "../ooxml/relationships.js";
import { readTree } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { checkboxComplements } from "./checkbox-styles.js";
import { paletteOf } from "./colours.js";
import { readNamedImages, readRichValues } from "./rich-values.js";
import { type LookOf, ruleLooks, unusedDifferences } from "./rule-looks.js";
import { StandIns } from "./stand-ins.js";
import { readStyles, WITHOUT_NAMED_STYLES } from "./styles.js";

/** What the cells of every sheet refer to, strings aside. */
export interface CellLookups {
  /** By a cell's `s`, its id in the style table. */
  readonly styleIds: readonly number[];
  readonly ruleLookOf: LookOf;
  readonly standIns: StandIns;
  readonly dateSystem: DateSystem;
}

/** The cells can do without any of these parts, so damage to one is a warning. */
export async function readCellContext(
  zip: ZipArchive,
  related: Relationships,
  styles: StyleTable,
  dateSystem: DateSystem,
): Promise<CellLookups> {
  const { warn } = zip.context;
  const optional = async <T>(part: string | undefined, what: string, read: (part: string) => Promise<T>) =>
    part === undefined ? undefined : unlessDamaged(what, warn, () => read(part));

  const bagsPart = findPart(zip, related, "FeaturePropertyBag", "xl/featurePropertyBag/featurePropertyBag.xml");
  const bags = await optional(bagsPart, "The checkboxes", (part) => readTree(zip, part));
  const stylesPart = findPart(zip, related, "styles", "xl/styles.xml");
  const styleSheet = await optional(stylesPart, "The styles and number formats", (part) =>
    readTree(zip, part, { where: unusedDifferences(), ...WITHOUT_NAMED_STYLES }),
  );
  const palette = paletteOf(styleSheet, await readTheme(zip, findPart(zip, related, "theme", USUAL_THEME_PART)));
  const richValues = await unlessDamaged("The pictures and data types in cells", warn, () =>
    readRichValues(zip, related),
  );
  const imagesPart = findPart(zip, related, "cellImage", "xl/cellimages.xml");
  const namedImages = await optional(imagesPart, "The pictures in cells", (part) => readNamedImages(zip, part));
  return {
    styleIds: styleSheet
      ? await readStyles(styleSheet, styles, zip.pacer(), palette, bags && checkboxComplements(bags))
      : [],
    ruleLookOf: ruleLooks(styleSheet, palette),
    standIns: new StandIns(richValues ?? [], namedImages ?? new Map()),
    dateSystem,
  };
}
