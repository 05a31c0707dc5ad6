import type { XmlElement } from "../xml/tree.js";

/**
 * Which of the complements that a cell format can name draw a checkbox. Bags point to each other by position:
 *
 *   XFComplements → XFComplement → XFControls → Checkbox
 */
export function checkboxComplements(featureBags: XmlElement): boolean[] {
  const bags = featureBags.all("bag");
  const follow = (bag: XmlElement | undefined, key: string): XmlElement | undefined =>
    bags[Number(bag?.all("bagId").find((id) => id.attribute("k") === key)?.text)];
  const complements = bags.find((bag) => bag.attribute("type") === "XFComplements")?.all("a", "bagId") ?? [];
  return complements.map(
    ({ text }) => follow(follow(bags[Number(text)], "XFControls"), "CellControl")?.attribute("type") === "Checkbox",
  );
}
