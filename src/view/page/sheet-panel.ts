import { contains, formatAddress, formatRange, overlap, type Position, type Rect } from "../../model/address.js";
import type { ViewChunk, ViewRegion, ViewSheet } from "../view-data.js";
import { ChunkList } from "./chunk-list.js";
import { button, div, element, span } from "./dom.js";
import type { DraftLayout } from "./draft-layout.js";
import { Grid } from "./grid.js";
import { MarkEditor } from "./mark-editor.js";
import type { PlacedCell } from "./placed-cells.js";
import { regionStrip } from "./region-strip.js";
import { confidenceText, counted, KIND_NAMES, ROLE_NAMES } from "./wording.js";

/** In pixels. A broader sheet gets more than half of the page. */
const BROAD_SHEET = 620;

/** One sheet beside its chunks. Choosing in either shows the choice in both. */
export class SheetPanel {
  readonly root: HTMLElement;
  readonly list: ChunkList;
  private readonly grid: Grid;
  private readonly bar = element("div", { class: "bar cell-bar", role: "status" });
  private readonly editor: MarkEditor;
  private readonly markButton = button("Mark a table", () => this.setMarking(!this.editor.isOpen));
  private chosen: ViewChunk | undefined;

  constructor(
    private readonly sheet: ViewSheet,
    maxTokens: number,
    layout: DraftLayout,
  ) {
    this.grid = new Grid(
      sheet,
      (place, cell) => this.chooseCell(place, cell),
      (rect) => {
        if (this.editor.isOpen) this.editor.select(rect);
      },
    );
    this.editor = new MarkEditor(layout, sheet, (overlays) => this.grid.showOverlays(overlays));
    const regions = div(
      "regions-bar",
      regionStrip(sheet.regions, (region) => this.chooseRegion(region)),
      this.markButton,
    );
    this.list = new ChunkList(sheet.chunks, maxTokens, (chunk) => this.chooseChunk(chunk));
    const omissions = sheet.omissions.join(" ");
    const totals = `${counted(sheet.chunkCount, "chunk")} · ${counted(sheet.tokenCount, "token")}`;
    this.root = element(
      "main",
      { class: this.grid.width > BROAD_SHEET ? "panel broad" : "panel", role: "tabpanel", "aria-label": sheet.name },
      div(
        "pane",
        this.bar,
        regions,
        omissions !== "" && div("omissions", omissions),
        this.grid.root,
        legend(sheet),
        this.editor.root,
      ),
      div("pane", div("bar", element("h2", {}, "What the model sees"), span("aside", totals)), this.list.root),
    );
    if (sheet.chunks.length === 0) this.bar.append(span("aside", "This sheet is empty."));
  }

  /** For when the panel has been put in the page, which resets its scrolling. */
  open(): void {
    this.setMarking(this.editor.isOpen);
    const chunk = this.chosen ?? this.sheet.chunks[0];
    this.list.show(undefined);
    if (chunk) this.chooseChunk(chunk);
    if (chunk === this.sheet.chunks[0]) this.grid.root.scrollTo(0, 0);
  }

  private setMarking(isMarking: boolean): void {
    this.markButton.setAttribute("aria-expanded", String(isMarking));
    this.root.classList.toggle("marking", isMarking);
    this.editor.setOpen(isMarking);
  }

  private chooseRegion(region: ViewRegion): void {
    const about = `${KIND_NAMES[region.kind]} · ${confidenceText(region)}`;
    this.bar.replaceChildren(span("address", formatRange(region.rect)), span("value", about));
    this.grid.reveal(region.rect);
    this.show(
      this.sheet.chunks.find(({ rect }) => overlap(rect, region.rect)),
      undefined,
    );
    if (this.editor.isOpen) this.editor.startFrom(region);
    else this.grid.showOverlays([{ rect: region.rect, look: "draft" }]);
  }

  private chooseChunk(chunk: ViewChunk): void {
    this.bar.replaceChildren(span("address", formatRange(chunk.rect)), span("value", `Chunk ${chunk.number}`));
    this.grid.reveal(chunk.rect);
    this.show(chunk, undefined);
  }

  private chooseCell(place: Position, cell: PlacedCell | undefined): void {
    const covers = (rect: Rect): boolean => contains(rect, place.row, place.column);
    // Ranges can overlap, as when one runs on to a note. The smallest is the cell's own.
    const owners = this.sheet.chunks.filter(({ rect }) => covers(rect)).sort((a, b) => areaOf(a.rect) - areaOf(b.rect));
    const isRepeated = owners.length === 0 || cell?.role === "header" || cell?.role === "title";
    const users = isRepeated ? this.sheet.chunks.filter(({ context }) => context.some(covers)) : [];
    const chunk = users.find((user) => user === this.chosen) ?? users[0] ?? owners[0];
    const where = users.length > 1 ? `repeated in ${counted(users.length, "chunk")}` : chunk && `chunk ${chunk.number}`;
    const isHidden = this.sheet.hiddenColumns.includes(place.column);
    const about = this.sheet.ignored.some(covers)
      ? [KIND_NAMES.ignore]
      : [
          cell?.role && ROLE_NAMES[cell.role],
          where ?? (cell?.text ? "in no listed chunk" : "Empty"),
          isHidden && "hidden column",
        ];
    this.bar.replaceChildren(
      span("address", formatAddress(place.row, place.column)),
      span(
        "value",
        cell?.text,
        cell?.formula && span("formula", `=${cell.formula}`),
        cell?.remarks && span("aside", cell.remarks),
      ),
      span("aside", about.filter(Boolean).join(" · ")),
    );
    this.show(chunk, place);
  }

  private show(chunk: ViewChunk | undefined, cursor: Position | undefined): void {
    this.chosen = chunk;
    if (!this.editor.isOpen) this.grid.showOverlays([]);
    this.grid.show(chunk, cursor);
    this.list.show(chunk);
  }
}

function areaOf({ top, left, bottom, right }: Rect): number {
  return (bottom - top + 1) * (right - left + 1);
}

function legend({ tints, hiddenColumns, ignored }: ViewSheet): HTMLElement {
  const used = new Set<string>(tints.map(({ role }) => role));
  const entry = (look: string, name: string): HTMLElement => span("entry", span(`swatch ${look}`), name);
  const roles = Object.entries(ROLE_NAMES).filter(([role]) => used.has(role));
  return div(
    "legend",
    ...roles.map(([role, name]) => entry(role, name)),
    hiddenColumns.length > 0 && entry("hatched", "Hidden column"),
    ignored.length > 0 && entry("ignored", KIND_NAMES.ignore),
    span("spacer"),
    entry("own", "Chunk"),
    entry("repeats", "Its context"),
  );
}
