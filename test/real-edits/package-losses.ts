import { strFromU8, unzipSync } from "fflate";
import { SaxesParser } from "saxes";

/** What an edit of cells has to change: their content, the counts and extents that follow, and the copies of them. */
const MAY_CHANGE =
  /^calcChain|\/c(?:\/(?:v|is)\b|@(?:t=|vm=|cm=|s=0))|@(?:count|uniqueCount|spans|fullCalcOnLoad|refreshOnLoad)=|\/dimension|(?:num|str|Str)Cache|\/lvl\b/;

/** The parts, elements, attributes and texts that one package has and the other lacks, and how many parts are the same to the byte. */
export function packageLosses(original, edited) {
  const [before, after] = [original, edited].map(partsOf);
  const losses = [];
  let sameCount = 0;
  for (const [name, bytes] of before) {
    if (!after.has(name)) losses.push(`the part ${name}`);
    else if (Buffer.compare(bytes, after.get(name)) === 0) sameCount++;
    else {
      const kept = contentsOf(after.get(name));
      for (const [item, count] of contentsOf(bytes)) {
        if ((kept.get(item) ?? 0) < count && !MAY_CHANGE.test(item)) losses.push(`${name}: ${item}`);
      }
    }
  }
  return { losses, partCount: before.size, sameCount };
}

function partsOf(bytes) {
  const parts = Object.entries(unzipSync(bytes)).map(([name, part]) => [
    name.replaceAll("\\", "/").toLowerCase(),
    part,
  ]);
  return new Map(parts.filter(([name]) => !name.endsWith("/")));
}

function contentsOf(bytes) {
  const counts = new Map();
  const path = [];
  const add = (rest) => counts.set(path.join("/") + rest, (counts.get(path.join("/") + rest) ?? 0) + 1);
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ local, attributes }) => {
    path.push(local);
    add("");
    for (const { name, local, value } of Object.values(attributes))
      if (!name.startsWith("xmlns")) add(`@${local}=${value}`);
  });
  parser.on("text", (text) => text.trim() && add(`#${text}`));
  // Excel's own VML is not always well formed. A part that was must stay so.
  counts.set("being well formed", 1);
  parser.on("error", () => counts.delete("being well formed"));
  parser.on("closetag", () => path.pop());
  parser.write(strFromU8(bytes)).close();
  return counts;
}
