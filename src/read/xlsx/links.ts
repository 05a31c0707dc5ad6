import { parseRange } from "../../model/address.js";
import type { Link } from "../../model/sheet-facts.js";
import type { Pacer } from "../../platform/pacer.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import type { Relationships } from "../ooxml/relationships.js";
import type { XmlElement } from "../xml/tree.js";

/** Excel cuts an address at its "#": the start goes to a relationship, and the rest to `location`. */
export async function readLinks(worksheet: XmlElement, related: Relationships, pacer: Pacer): Promise<Link[]> {
  const links = await pacer.map(worksheet.all("hyperlinks", "hyperlink"), (link) => {
    const rect = parseRange(link.attribute("ref") ?? "");
    const address = related.byId(link.attribute("id"))?.written ?? "";
    const location = unescapeOffice(link.attribute("location") ?? "").replace(/^#/, "");
    const target = location && !address.includes("#") ? `${address}#${location}` : address;
    return rect && target ? { rect, target } : undefined;
  });
  return links.filter((link) => link !== undefined);
}
