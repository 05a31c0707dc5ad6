import { onSheet } from "../../model/address.js";
import { printable } from "../../model/errors.js";
import { counted, countedAndListed, listed } from "../../model/wording.js";
import { contentText } from "../cell-content.js";
import { formattingText } from "../formatting-text.js";
import type { Outline } from "../outline.js";
import { shortened } from "../value-text.js";
import type { WorkbooksFindResult } from "./find-in-workbooks.js";
import type { FindResult, Hit } from "./hit-list.js";

const LONGEST_CONTENT = 300;
const LONGEST_LABEL = 120;
const MOST_LISTED_WORKBOOKS = 20;

/** Hits as tab-separated rows. */
export function findOutline({ hits, count }: FindResult): Outline {
  if (count === 0) return [{ heading: "No cell matches.", lines: [] }];
  const summary = countedAndListed(count, "hit", hits.length);
  return [
    { heading: summary, lines: [] },
    { heading: headerOf(hits), lines: hits.map(hitLine) },
  ];
}

/** As `findOutline`, with each hit's workbook. Where hits are cut off, it says which workbooks have them. */
export function workbooksFindOutline({ hits, count, truncated, workbooks, failures }: WorkbooksFindResult): Outline {
  const unread = failures.length > 0 ? ` ${counted(failures.length, "workbook")} could not be read.` : "";
  if (count === 0) return [{ heading: `No cell matches.${unread}`, lines: [] }];
  const counts = workbooks.toSorted((one, other) => other.count - one.count).map((one) => `${one.name} (${one.count})`);
  const rest = truncated
    ? `. The first ${hits.length} are listed, and the most are in ${listed(counts, MOST_LISTED_WORKBOOKS)}`
    : "";
  return [
    { heading: `${counted(count, "hit")} in ${counted(workbooks.length, "workbook")}${rest}.${unread}`, lines: [] },
    { heading: `workbook\t${headerOf(hits)}`, lines: hits.map((hit) => `${printable(hit.workbook)}\t${hitLine(hit)}`) },
  ];
}

function headerOf(hits: readonly Hit[]): string {
  return `cell\tvalue\theader\trow label${hits[0]?.style ? "\tstyle" : ""}`;
}

function hitLine(hit: Hit): string {
  const { sheet, address, header, rowLabel, section, label, range, style } = hit;
  const loose = header === "" && label?.address !== address ? label?.text : "";
  const row = [section, rowLabel || loose].filter(Boolean).join(" > ");
  const labels = [header, row].map((text) => shortened(text, LONGEST_LABEL));
  const content = shortened(contentText(hit), LONGEST_CONTENT);
  return [onSheet(sheet, range ?? address), content, ...labels, formattingText(style)].join("\t").trimEnd();
}
