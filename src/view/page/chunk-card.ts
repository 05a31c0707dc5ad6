import { formatRange } from "../../model/address.js";
import type { ViewChunk } from "../view-data.js";
import { asTables, HEADER_RULE } from "./chunk-tables.js";
import { div, element, span } from "./dom.js";
import { counted } from "./wording.js";

/** The lines that a card shows until it is chosen. */
const PREVIEW_LINES = 8;
/** A longer value of the metadata gets a line of its own. */
const LONGEST_SHORT_VALUE = 16;
/** The card's head says these already. */
const SAID_KEYS = ["range", "tokens"];

export function cardHead({ number, rect, tokens, metadata }: ViewChunk, maxTokens: number): HTMLElement {
  const filled = span("filled");
  filled.style.width = `${(100 * tokens) / maxTokens}%`;
  return div(
    "card-head",
    span("badge", String(number)),
    span("range", formatRange(rect)),
    span("subject", String(metadata.section || metadata.title || metadata.kind)),
    span("tokens", counted(tokens, "token")),
    span("meter", filled),
  );
}

export function cardText({ text, cutLength }: ViewChunk, isWhole: boolean, showsTables: boolean): HTMLElement[] {
  const all = text.split("\n");
  const lines = isWhole || all.length <= PREVIEW_LINES + 1 ? all : all.slice(0, PREVIEW_LINES);
  const shown = showsTables ? asTables(lines) : asWritten(lines);
  if (lines.length < all.length) return [shown, div("more", counted(all.length - lines.length, "more line"))];
  return cutLength > 0 ? [shown, div("more", `${counted(cutLength, "more character")}, not in this page`)] : [shown];
}

/** The text exactly as a model gets it. Only its colours are ours. */
function asWritten(lines: readonly string[]): HTMLElement {
  const shown = element("pre", { class: "chunk-text" });
  for (const [at, line] of lines.entries()) {
    const parts = line
      .split(/((?<!\\)\|)/)
      .map((part) => (part === "|" ? span("faint", part, element("wbr", {})) : part));
    shown.append(span(`line ${lookOf(line, lines[at + 1])}`, ...parts, at < lines.length - 1 && "\n"));
  }
  return shown;
}

export function cardMetadata({ id, metadata }: ViewChunk): HTMLElement {
  const entries = Object.entries(metadata).filter(([key, value]) => value !== "" && !SAID_KEYS.includes(key));
  const pairs = [...entries, ["id", id]].map(([key, value]) => {
    const look = String(value).length > LONGEST_SHORT_VALUE ? "pair long" : "pair";
    return div(look, element("dt", {}, String(key)), element("dd", {}, String(value)));
  });
  return element("dl", { class: "metadata" }, ...pairs);
}

function lookOf(line: string, next = ""): string {
  if (/^#+ /.test(line)) return "heading";
  if (HEADER_RULE.test(line)) return "faint";
  return HEADER_RULE.test(next) ? "names" : "";
}
