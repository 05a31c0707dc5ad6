import { parseRange } from "../../model/address.js";
import type { Link } from "../../model/sheet-facts.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import type { Relationships } from "../ooxml/relationships.js";
import type { XmlElement } from "../xml/tree.js";

/** Excel cuts an address at its "#": the start goes to a relationship, and the rest to `location`. */
export function readLinks(worksheet: XmlElement, related: Relationships): Link[] {
  return worksheet.all("hyperlinks", "hyperlink").flatMap((link) => {
    const rect = parseRange(link.attribute("ref") ?? "");
    const address = related.byId(link.attribute("id"))?.written ?? "";
    const location = unescapeOffice(link.attribute("location") ?? "").replace(/^#/, "");
    const target = location && !address.includes("#") ? `${address}#${location}` : address;
    return rect && target ? [{ rect, target }] : [];
  });
}
