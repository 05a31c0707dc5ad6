import { parseRange } from "../../model/address.js";
import { type Comment, noteOf } from "../../model/annotations.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import { readTree, without } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";

export async function readNotes(zip: ZipArchive, part: string): Promise<Comment[]> {
  const root = await readTree(zip, part, without("rPr", "rPh", "commentPr", "AlternateContent"));
  const authors = root.all("authors", "author").map(({ text }) => unescapeOffice(text));
  return root.all("commentList", "comment").flatMap((note) => {
    const rect = parseRange(note.attribute("ref") ?? "");
    const runs = note.descendants("t").map(({ text }) => text);
    const author = authors[note.number("authorId") ?? -1];
    return (rect && noteOf({ row: rect.top, column: rect.left }, unescapeOffice(runs.join("")), author)) ?? [];
  });
}
