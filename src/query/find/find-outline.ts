import { onSheet } from "../../model/address.js";
import { countedAndListed } from "../../model/wording.js";
import { contentText } from "../cell-content.js";
import type { Outline } from "../outline.js";
import { shortened } from "../value-text.js";
import type { FindResult, Hit } from "./hit-list.js";

const LONGEST_CONTENT = 300;
const LONGEST_LABEL = 120;

/** Hits as tab-separated rows. */
export function findOutline({ hits, count }: FindResult): Outline {
  if (count === 0) return [{ heading: "No cell matches.", lines: [] }];
  const summary = countedAndListed(count, "hit", hits.length);
  return [
    { heading: summary, lines: [] },
    { heading: "cell\tvalue\theader\trow label", lines: hits.map(hitLine) },
  ];
}

function hitLine(hit: Hit): string {
  const { sheet, address, header, rowLabel, section, label } = hit;
  const loose = header === "" && label?.address !== address ? label?.text : "";
  const row = [section, rowLabel || loose].filter(Boolean).join(" > ");
  const labels = [header, row].map((text) => shortened(text, LONGEST_LABEL));
  return [onSheet(sheet, address), shortened(contentText(hit), LONGEST_CONTENT), ...labels].join("\t").trimEnd();
}
