import { cellRect } from "../model/address.js";
import { writeLines } from "../render/document.js";
import { type Line, labelled, plainText } from "../render/phrase.js";
import type { Band, Row } from "./band.js";
import type { RowLabels } from "./row-labels.js";
import type { RowSink } from "./row-packer.js";

/** What the row's name may take of the budget, and what a column's name may. */
const LEAD_SHARE = 1 / 5;
const HEADER_SHARE = 1 / 6;

/**
 * Writes a row that fits no table as lines, which can be cut anywhere. Each chunk names the row and the column.
 *
 *   Open > Ticket: K-17
 *   Summary: The pump stopped twice. The seal was…
 */
export class RowCutter implements RowSink {
  constructor(
    private readonly band: Band,
    private readonly labels: RowLabels,
  ) {}

  add({ entry }: Row): void {
    const { frame, columns, firstOwn } = this.band;
    const { rows, headers, block } = frame.table;
    const section = frame.lineage.namesAbove(entry);
    const names = this.labels
      .of(entry)
      .flatMap((text, at) => (text ? plainText(labelled({ label: this.labels.headers[at], phrase: [{ text }] })) : []));
    const [above, name] = frame.shorten([section.join(" > "), names.join(", ")], LEAD_SHARE);

    const filled = columns
      .slice(firstOwn)
      .map((at) => ({ at, text: rows.plain(entry, at) }))
      .filter(({ text }) => text !== "");
    // A label that the lead has in full needs no line of its own, unless the row has nothing else.
    const values = filled.filter(({ at, text }) => at >= this.labels.count || !name.includes(text));
    const lines = (values.length > 0 ? values : filled).map(({ at, text }): Line => {
      const [label] = frame.shorten([headers[at]], HEADER_SHARE);
      if (label === headers[at]) frame.markHeaderSaid(at);
      return { label, phrase: [{ text }], rect: cellRect(block.body.rows[entry], block.columns[at].column) };
    });
    for (let at = 0; at < this.labels.count; at++) {
      if (values.length > 0 && name.includes(headers[at])) frame.markHeaderSaid(at);
    }

    const text = [above, values.length > 0 ? name : ""].filter(Boolean).join(" > ");
    const lead = text && writeLines([{ ...lines[0], label: undefined, phrase: [{ text }] }], frame.rules.dialect);
    frame.addLines(lines, { ...frame.subject, section, columns: filled.map(({ at }) => headers[at]) }, lead);
  }

  flush(): void {}
}
