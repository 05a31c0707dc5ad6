import { contains, formatRange, overlap, parseRange, type Rect } from "../../model/address.js";
import type { ViewRegion, ViewSheet } from "../view-data.js";
import { button, div, element, span } from "./dom.js";
import { BLANK_MARK, type DraftLayout, type DraftMark, headerRowsIn, headerRowsText } from "./draft-layout.js";
import type { Overlay } from "./painter.js";
import { KIND_NAMES } from "./wording.js";

const HINT = "Drag over the cells, or choose a region above. The JSON is a file for --layout.";

/** The fields in which a user marks one sheet's tables, and the JSON of the whole layout. */
export class MarkEditor {
  readonly root: HTMLElement;
  private readonly marks: DraftMark[];
  private current: DraftMark = { ...BLANK_MARK };
  private readonly fields = {
    kind: element(
      "select",
      {},
      ...(["table", "form", "ignore"] as const).map((value) => element("option", { value }, KIND_NAMES[value])),
    ),
    range: textField("A3:F40"),
    headerRows: textField("3-4, or none"),
    name: textField("optional"),
    title: textField("optional"),
  };
  private readonly chips = div("marked-list");
  private readonly json = element("textarea", { readonly: "", "aria-label": "Layout as JSON", wrap: "off" });
  private readonly message = element("div", { class: "message", role: "status" });
  private readonly copy = button("Copy JSON", () => void this.copyJson(), "main");

  constructor(
    private readonly layout: DraftLayout,
    private readonly sheet: ViewSheet,
    private readonly onChange: (overlays: Overlay[]) => void,
  ) {
    this.marks = layout.marksOn(sheet.name);
    this.marks.push(this.current);
    const { kind, range, headerRows, name, title } = this.fields;
    const labelled = (label: string, field: HTMLElement): HTMLElement => element("label", {}, span("", label), field);
    const fields = div(
      "fields",
      labelled("Read as", kind),
      labelled("Range", range),
      labelled("Header rows", headerRows),
      labelled("Name", name),
      labelled("Title", title),
    );
    fields.addEventListener("input", () => {
      for (const [key, field] of Object.entries(this.fields))
        Object.assign(this.current, { [key]: field.value.trim() });
      this.refresh();
    });
    const actions = div(
      "actions",
      button("Mark another", () => this.edit({ ...BLANK_MARK })),
      button("Remove", () => this.edit({ ...BLANK_MARK }, this.current)),
      span("spacer"),
      this.copy,
    );
    const form = div("mark-form", fields, this.chips, this.message, actions);
    this.root = element("section", { class: "editor", "aria-label": "Marks", hidden: "" }, form, this.json);
  }

  get isOpen(): boolean {
    return !this.root.hidden;
  }

  setOpen(isOpen: boolean): void {
    this.root.hidden = !isOpen;
    this.edit(this.current);
  }

  /** Gives the mark in hand these cells, with their first filled row for a header. */
  select(rect: Rect): void {
    const first = this.sheet.cells.find(({ row, column, text }) => text !== "" && contains(rect, row, column));
    this.edit(Object.assign(this.current, { range: formatRange(rect), headerRows: String(first?.row ?? rect.top) }));
  }

  /** Takes up the mark that lies on a region, or starts one from what was detected. */
  startFrom({ kind, rect, headerRows }: ViewRegion): void {
    const liesOnIt = (mark: DraftMark): boolean => {
      const marked = mark.kind !== "ignore" && placeOf(mark)?.rect;
      return marked ? overlap(marked, rect) : false;
    };
    const detected = { range: formatRange(rect), headerRows: headerRowsText(headerRows) };
    this.edit(this.marks.find(liesOnIt) ?? { ...BLANK_MARK, ...detected, kind: kind === "form" ? kind : "table" });
  }

  /** Shows a mark in the fields. Other marks without a range are dropped. */
  private edit(mark: DraftMark, removed?: DraftMark): void {
    const kept = this.marks.filter((other) => other === mark || (other !== removed && other.range !== ""));
    this.marks.splice(0, this.marks.length, ...new Set([...kept, mark]));
    this.current = mark;
    for (const [key, field] of Object.entries(this.fields)) field.value = mark[key as keyof DraftMark];
    this.refresh();
  }

  private refresh(): void {
    const { fields, current } = this;
    fields.headerRows.disabled = current.kind !== "table";
    fields.name.disabled = current.kind !== "table";
    fields.title.disabled = current.kind === "ignore";
    const { json, fault } = this.layout.write();
    this.json.value = json;
    this.copy.disabled = fault !== "";
    this.message.textContent = fault || HINT;
    this.message.classList.toggle("fault", fault !== "");
    const marks = this.marks.filter(({ range }) => range !== "");
    this.chips.replaceChildren(...marks.map((mark) => this.chipFor(mark)));
    this.onChange(marks.flatMap((mark) => (this.isOpen ? overlaysOf(mark, mark === current) : [])));
  }

  private chipFor(mark: DraftMark): HTMLElement {
    const take = (): void => {
      this.edit(mark);
      this.fields.range.focus();
    };
    const chip = button(`${KIND_NAMES[mark.kind]} ${mark.range}`, take, "chip");
    chip.setAttribute("aria-pressed", String(mark === this.current));
    return chip;
  }

  private async copyJson(): Promise<void> {
    try {
      await navigator.clipboard.writeText(`${this.json.value}\n`);
      this.message.textContent = "Copied. Save it, and run sheetchunk view again with --layout to see the new chunks.";
    } catch {
      this.json.focus();
      this.json.select();
      this.message.textContent = "The browser does not let the page copy. The JSON is selected, so copy it from there.";
    }
  }
}

function textField(placeholder: string): HTMLInputElement {
  return element("input", { type: "text", placeholder, spellcheck: "false", autocomplete: "off" });
}

/** A mark's cells, and its header's. A table starts at its header. */
function placeOf({ kind, range, headerRows }: DraftMark): { rect: Rect; header?: Rect } | undefined {
  const rect = parseRange(range);
  if (!rect) return undefined;
  const rows = (kind === "table" && headerRowsIn(headerRows)) || [];
  const inside = rows.map(Number).filter((row) => row >= rect.top && row <= rect.bottom);
  if (inside.length === 0) return { rect };
  const top = Math.min(...inside);
  return { rect: { ...rect, top }, header: { ...rect, top, bottom: Math.max(...inside) } };
}

function overlaysOf(mark: DraftMark, isCurrent: boolean): Overlay[] {
  const place = placeOf(mark);
  if (!place) return [];
  return [
    ...(place.header ? [{ rect: place.header, look: "draft-header" }] : []),
    { rect: place.rect, look: `draft${mark.kind === "ignore" ? " ignored" : ""}${isCurrent ? " current" : ""}` },
  ];
}
