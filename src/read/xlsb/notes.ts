import type { Position } from "../../model/address.js";
import { type Comment, noteOf } from "../../model/annotations.js";
import type { ZipArchive } from "../zip/archive.js";
import { Brt } from "./record-types.js";
import { forEachRecord } from "./records.js";

export async function readNotes(zip: ZipArchive, part: string): Promise<Comment[]> {
  const authors: string[] = [];
  const notes: Comment[] = [];
  let open: { author: string | undefined; place: Position } | undefined;
  await forEachRecord(zip, part, (record) => {
    if (record.type === Brt.CommentAuthor) authors.push(record.text());
    else if (record.type === Brt.BeginComment) {
      const [author, { top, left }] = [authors[record.u32()], record.range()];
      open = { author, place: { row: top, column: left } };
    } else if (record.type === Brt.CommentText && open) {
      const note = noteOf(open.place, record.skip(1).text(), open.author);
      if (note) notes.push(note);
    }
  });
  return notes;
}
