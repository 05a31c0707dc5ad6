import type { ViewChunk } from "../view-data.js";
import { cardHead, cardMetadata, cardText } from "./chunk-card.js";
import { element, onKeys } from "./dom.js";

/** More cards than fit above one on the tallest screen. */
const NEIGHBOURS = 15;

/** A sheet's chunks. A card is empty until it comes near the eye, so that thousands cost little. */
export class ChunkList {
  readonly root = element("div", { class: "chunks", role: "listbox", tabindex: "0", "aria-label": "Chunks" });
  private readonly cards = new Map<ViewChunk, HTMLElement>();
  private chosen: ViewChunk | undefined;
  private showsTables = false;

  constructor(
    private readonly chunks: readonly ViewChunk[],
    private readonly maxTokens: number,
    private readonly onChoose: (chunk: ViewChunk) => void,
  ) {
    const chunksByCard = new Map<Element, ViewChunk>();
    const nearness = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting } of entries) {
          const chunk = chunksByCard.get(target);
          if (chunk && isIntersecting && !target.hasChildNodes()) this.fill(chunk);
        }
      },
      { root: this.root, rootMargin: "1000px" },
    );
    for (const [at, chunk] of chunks.entries()) {
      const card = element("div", { id: `chunk-${at}`, class: "card", role: "option", "aria-selected": "false" });
      card.addEventListener("click", () => onChoose(chunk));
      this.cards.set(chunk, card);
      chunksByCard.set(card, chunk);
      this.root.append(card);
      nearness.observe(card);
    }
    onKeys(this.root, {
      ArrowUp: () => this.step(-1),
      ArrowDown: () => this.step(1),
      Home: () => this.step(-Infinity),
      End: () => this.step(Infinity),
    });
  }

  step(by: number): void {
    const at = (this.chosen ? this.chunks.indexOf(this.chosen) : -1) + by;
    const chunk = this.chunks[Math.max(0, Math.min(this.chunks.length - 1, at))];
    if (chunk) this.onChoose(chunk);
  }

  /** Shows the chunks' Markdown as tables, or as it is written. */
  showTables(showsTables: boolean): void {
    if (showsTables === this.showsTables) return;
    this.showsTables = showsTables;
    for (const [chunk, card] of this.cards) if (card.hasChildNodes()) this.fill(chunk);
  }

  /** Opens a chunk's card, and closes the one that was open. */
  show(chunk: ViewChunk | undefined): void {
    const before = this.chosen;
    if (chunk === before) return;
    this.chosen = chunk;
    if (before) this.fill(before);
    this.root.removeAttribute("aria-activedescendant");
    if (!chunk) return;
    // Cards that were filled after the scrolling would push this one out of sight again.
    const at = this.chunks.indexOf(chunk);
    for (const near of this.chunks.slice(Math.max(0, at - NEIGHBOURS), at + 1)) this.fill(near);
    const card = this.cards.get(chunk) as HTMLElement;
    this.root.setAttribute("aria-activedescendant", card.id);
    card.scrollIntoView({ block: card.offsetHeight > this.root.clientHeight ? "start" : "nearest" });
  }

  private fill(chunk: ViewChunk): void {
    const card = this.cards.get(chunk) as HTMLElement;
    const isChosen = chunk === this.chosen;
    card.setAttribute("aria-selected", String(isChosen));
    card.replaceChildren(cardHead(chunk, this.maxTokens), ...cardText(chunk, isChosen, this.showsTables));
    if (isChosen) card.append(cardMetadata(chunk));
  }
}
