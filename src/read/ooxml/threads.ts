import { parseAddress } from "../../model/address.js";
import type { Comment } from "../../model/annotations.js";
import { readTree } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { unescapeOffice } from "./escapes.js";

/** The names of those who wrote threaded comments, by id. */
export type People = ReadonlyMap<string | undefined, string | undefined>;

export async function readPeople(zip: ZipArchive, part: string): Promise<People> {
  const people = (await readTree(zip, part)).all("person");
  return new Map(people.map((person) => [person.attribute("id"), person.attribute("displayName")]));
}

/** Each entry of each thread, with replies after what they answer. */
export async function readThreads(zip: ZipArchive, part: string, people: People | undefined): Promise<Comment[]> {
  return (await readTree(zip, part)).all("threadedComment").flatMap((entry) => {
    const place = parseAddress(entry.attribute("ref") ?? "");
    const text = unescapeOffice(entry.child("text")?.text ?? "").trim();
    const author = people?.get(entry.attribute("personId"));
    return place && text ? [{ kind: "comment", ...place, text, ...(author && { author }) }] : [];
  });
}
