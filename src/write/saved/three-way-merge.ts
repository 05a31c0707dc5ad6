import { addToList } from "../../model/lists-by-key.js";
import { type Attributes, attributeOf, attributesOf, element, type Slice, slicesOf } from "./xml-slices.js";

/** What is inside these has one meaning as a whole: a cell, a string. */
const INDIVISIBLE = new Set(["c", "si"]);
/** These are known by their address, as excelize adds and drops empty ones. */
const ADDRESSED = new Set(["row", "c"]);

/**
 * Applies to a part only what an edit changed in it. excelize leaves out what it has no field for, and leaves out the
 * same when it saves with no edit. So where `resaved` and `edited` agree, the original stands.
 */
export function mergePart(original: string, resaved: string, edited: string): string {
  const [[old], [plain], [now]] = [original, resaved, edited].map(slicesOf);
  if (!old || !plain || !now) return edited;
  const attributes = mergeAttributes(old, plain, now);
  // What is taken from excelize needs its prefixes.
  for (const [name, value] of attributesOf(now)) {
    if (!name.startsWith("xmlns")) continue;
    if (!attributes.has(name)) attributes.set(name, value);
    if (attributes.get(name)?.slice(1, -1) !== value.slice(1, -1)) return edited;
  }
  const inner = mergeInner(old, plain, now);
  return original.slice(0, original.indexOf(old.startTag)) + element(old.prefix + old.name, attributes, inner);
}

function merge(old: Slice, plain: Slice, now: Slice): string {
  if (plain.xml === now.xml) return old.xml;
  if (INDIVISIBLE.has(now.name)) return now.xml;
  return element(old.prefix + old.name, mergeAttributes(old, plain, now), mergeInner(old, plain, now));
}

function mergeAttributes(old: Slice, plain: Slice, now: Slice): Attributes {
  const [merged, before, after] = [old, plain, now].map(attributesOf);
  for (const name of before.keys()) if (!after.has(name)) merged.delete(name);
  for (const [name, value] of after) if (value !== before.get(name)) merged.set(name, value);
  return merged;
}

function mergeInner(old: Slice, plain: Slice, now: Slice): string {
  if (plain.inner === now.inner) return old.inner;
  const [olds, plains, nows] = [old, plain, now].map(({ inner }) => slicesOf(inner));
  if (plains.length + nows.length === 0) return now.inner;
  const [oldsByName, plainsByName, nowsByName] = [olds, plains, nows].map(byName);
  const written = new Map<Slice, { xml: string; from: Slice | undefined }>();
  const dropped = new Set<Slice>();
  for (const name of new Set([...oldsByName.keys(), ...nowsByName.keys()])) {
    const [own, before, after] = [oldsByName, plainsByName, nowsByName].map((lists) => lists.get(name) ?? []);
    const isUntouched = before.length === after.length && before.every(({ xml }, at) => xml === after[at].xml);
    // Of several alternatives to its own elements, such as controls and embedded objects, excelize keeps the last.
    const isInOrder = isUntouched || before.length === 0 || name === "AlternateContent";
    const originals = isInOrder ? pairFromEnd(before, own) : pairByPlace(before, own);
    if (isInOrder) for (const slice of own.slice(0, Math.max(0, own.length - before.length))) dropped.add(slice);
    const earlier = pairEdited(after, before);
    for (const slice of after) {
      const base = earlier.get(slice);
      const from = base && originals.get(base);
      written.set(slice, { xml: base && from ? merge(from, base, slice) : isUntouched ? "" : slice.xml, from });
    }
  }
  // What excelize dropped goes back before the next of its old neighbours that is still there.
  const kept = new Set(Array.from(written.values(), ({ from }) => from));
  const leads = new Map<Slice | undefined, string>();
  let waiting = "";
  for (const slice of olds) {
    if (dropped.has(slice)) waiting += slice.xml;
    if (waiting === "" || !kept.has(slice)) continue;
    leads.set(slice, waiting);
    waiting = "";
  }
  const parts = nows.map((slice) => written.get(slice)).map((one) => (leads.get(one?.from) ?? "") + one?.xml);
  return parts.join("") + waiting;
}

function byName(slices: readonly Slice[]): Map<string, Slice[]> {
  const lists = new Map<string, Slice[]>();
  for (const slice of slices) addToList(lists, slice.name, slice);
  return lists;
}

type Pairs = Map<Slice, Slice | undefined>;

function pairFromEnd(slices: readonly Slice[], others: readonly Slice[]): Pairs {
  return new Map(slices.map((slice, at) => [slice, others[at + others.length - slices.length]]));
}

function pairByPlace(slices: readonly Slice[], others: readonly Slice[]): Pairs {
  if (!ADDRESSED.has(slices[0]?.name)) return slices.length === others.length ? pairFromEnd(slices, others) : new Map();
  const byAddress = new Map(others.map((slice) => [attributeOf(slice, "r"), slice]));
  return new Map(slices.map((slice) => [slice, byAddress.get(attributeOf(slice, "r"))]));
}

/** Each element with the one that it was before the edit: one just like it, or else the one in its place. */
function pairEdited(after: readonly Slice[], before: readonly Slice[]): Pairs {
  if (ADDRESSED.has(after[0]?.name)) return pairByPlace(after, before);
  const pairs: Pairs = new Map();
  const left = new Map<string, Slice[]>();
  for (const [at, slice] of before.entries()) {
    if (slice.xml === after[at]?.xml) pairs.set(after[at], slice);
    else addToList(left, slice.xml, slice);
  }
  for (const slice of after) if (!pairs.has(slice)) pairs.set(slice, left.get(slice.xml)?.shift());
  const unpaired = after.filter((slice) => !pairs.get(slice));
  const free = new Set([...left.values()].flat());
  const rest = before.filter((slice) => free.has(slice));
  return new Map([...pairs, ...pairByPlace(unpaired, rest)]);
}
