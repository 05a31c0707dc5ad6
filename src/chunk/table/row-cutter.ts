import { cellRect, type Rect, union } from "../../model/address.js";
import type { Pausable } from "../../model/pausable.js";
import { labelled, plainText, type TextLine } from "../../render/phrase.js";
import type { ColumnGroup, GroupRow } from "./column-group.js";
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
  readonly joinsRows = false;

  constructor(
    private readonly group: ColumnGroup,
    private readonly labels: RowLabels,
  ) {}

  *add({ entry }: GroupRow): Pausable {
    const { frame, own } = this.group;
    const { rows, headers, block } = frame.table;
    const section = frame.lineage.namesAbove(entry);

    const [above, name] = this.leadOf(entry, section.join(" > "));
    const rectOf = (at: number): Rect => cellRect(block.body.rows[entry], block.columns[at].column);

    const filled = own.filter((at) => rows.plain(entry, at) !== "");
    const values = filled.filter((at) => at >= this.labels.count);
    // Labels that the name has in full need no lines of their own, unless the row has nothing else.
    const isNamedInFull = (at: number): boolean => values.includes(at) || name.includes(rows.plain(entry, at));
    const said = values.length > 0 && filled.every(isNamedInFull) ? values : filled;
    const lines = said.map((at, index): TextLine => {
      const [label] = frame.shorten([headers[at]], HEADER_SHARE);
      if (label === headers[at]) frame.markHeaderSaid(at);
      const rect = index === 0 ? union(rectOf(filled[0]), rectOf(at)) : rectOf(at);
      return { label, phrase: [{ text: rows.plain(entry, at) }], rect };
    });
    this.labels.headers.forEach((header, place) => {
      const at = this.labels.columns[place];
      if (values.length > 0 && header === headers[at] && name.includes(header)) frame.markHeaderSaid(at);
    });

    const isNamed = values.length > 0 || !filled.every(isNamedInFull);
    const lead = [above, isNamed ? name : ""].filter(Boolean).join(" > ");
    const subject = { ...frame.subject, section, columns: filled.map((at) => headers[at]) };
    yield* frame.addLines(lines, subject, lead && frame.rules.markup.line([{ text: lead }]));
  }

  *flush(): Pausable {}

  /** The section and the row's name. Where room is short the labels' headers go first, as they tell no rows apart. */
  private leadOf(entry: number, section: string): string[] {
    const { frame } = this.group;
    const texts = this.labels.of(entry);
    const name = texts
      .flatMap((text, at) => (text ? plainText(labelled({ label: this.labels.headers[at], phrase: [{ text }] })) : []))
      .join(", ");
    const lead = frame.shorten([section, name], LEAD_SHARE);
    return lead[1] === name ? lead : frame.shorten([section, texts.filter(Boolean).join(", ")], LEAD_SHARE);
  }
}
