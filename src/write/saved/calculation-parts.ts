import { EVERYWHERE, formatAddress } from "../../model/address.js";
import type { SheetData } from "../../model/sheet-data.js";
import { readRelationships } from "../../read/ooxml/relationships.js";
import type { Version } from "./version.js";
import { attributeOf, changed, replaceElements, slicesOf } from "./xml-slices.js";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
/** What stands before `calcPr` in a workbook, from its sheets on. */
const BEFORE_SETTINGS = ["sheets", "functionGroups", "externalReferences", "definedNames"];
const DYNAMIC_ARRAYS = `<metadata xmlns="${MAIN}" xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray"><metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes><futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata><cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>`;

/** Has a spreadsheet program calculate all formulas when it opens the file, even one that is set to manual. */
export function askForCalculation({ parts, mainPart }: Version): Promise<void> {
  return parts.update(mainPart, (xml) => {
    const children = slicesOf(slicesOf(xml)[0].inner);
    const settings = children.find(({ name }) => name === "calcPr");
    if (settings) return xml.replace(settings.xml, () => changed(settings, { fullCalcOnLoad: "1" }));
    const last = children.findLast(({ name }) => BEFORE_SETTINGS.includes(name));
    return last ? xml.replace(last.xml, () => `${last.xml}<${last.prefix}calcPr fullCalcOnLoad="1"/>`) : xml;
  });
}

/**
 * Lists the cells with formulas. Excel repairs a file whose chain has any other cell. It could do with no chain, but
 * then our reader would take a result of 0 for a placeholder.
 */
export async function writeChain(version: Version, sheets: readonly SheetData[]): Promise<void> {
  const entries: string[] = [];
  for (const data of sheets) {
    const id = version.sheetIds[data.info.index];
    data.cells.forEach(EVERYWHERE, (cell, row, column) => {
      const formula = id !== undefined && data.formula(cell);
      if (formula)
        entries.push(`<c r="${formatAddress(row, column)}" i="${id}"${formula.arrayRange ? ' a="1"' : ""}/>`);
    });
  }
  const chain = entries.length > 0 ? `<calcChain xmlns="${MAIN}">${entries.join("")}</calcChain>` : null;
  await setPart(version, "calcChain", "calcChain.xml", chain);
}

/** The `cm` of a formula that spills. Undefined where the workbook's metadata is of other things, which leaves a fixed array. */
export async function dynamicArrayMark(version: Version): Promise<string | undefined> {
  const { parts, mainPart } = version;
  const [part] = (await readRelationships(parts.zip, mainPart)).parts("sheetMetadata");
  if (part && parts.has(part)) return /fDynamic.*cellMetadata/s.test(await parts.text(part)) ? "1" : undefined;
  await setPart(version, "sheetMetadata", "metadata.xml", DYNAMIC_ARRAYS);
  return "1";
}

/** Writes or removes a part of which a workbook has one, with its relationship and its content type. */
async function setPart({ parts, mainPart }: Version, type: string, file: string, xml: string | null): Promise<void> {
  const folder = mainPart.slice(0, mainPart.lastIndexOf("/") + 1);
  const [name = folder + file] = (await readRelationships(parts.zip, mainPart)).parts(type);
  if (xml === null && !parts.has(name)) return;
  parts.set(name, xml && DECLARATION + xml);
  const list = (part: string, tag: string, key: string, ending: string, attributes: string): Promise<void> =>
    parts.update(part, (text) => {
      const others = replaceElements(text, tag, (entry) =>
        attributeOf(entry, key)?.endsWith(ending) ? "" : entry.xml,
      );
      if (xml === null) return others;
      return others !== text ? text : text.replace(/<\/(\w+:)?\w+>\s*$/, `<$1${tag} ${attributes}/>$&`);
    });
  const uri = `http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}`;
  const relationships = `${folder}_rels/${mainPart.slice(folder.length)}.rels`;
  await list(relationships, "Relationship", "Type", `/${type}`, `Id="${type}" Type="${uri}" Target="${file}"`);
  const contentType = `application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml`;
  await list(
    "[Content_Types].xml",
    "Override",
    "PartName",
    `/${name}`,
    `PartName="/${name}" ContentType="${contentType}"`,
  );
}
