import type { ViewSheet } from "../view-data.js";
import { element, onKeys, span } from "./dom.js";
import { counted } from "./wording.js";

export class SheetTabs {
  readonly root = element("nav", { class: "tabs", role: "tablist", "aria-label": "Sheets" });
  private readonly tabs: readonly HTMLElement[];
  private current = 0;

  constructor(
    private readonly sheets: readonly ViewSheet[],
    private readonly onChoose: (sheet: ViewSheet) => void,
  ) {
    this.tabs = sheets.map(({ name, chunkCount }, at) => {
      const attributes = { type: "button", role: "tab", title: counted(chunkCount, "chunk") };
      const tab = element("button", attributes, name, span("count", chunkCount.toLocaleString("en")));
      tab.addEventListener("click", () => this.choose(at));
      return this.root.appendChild(tab);
    });
    onKeys(this.root, {
      ArrowLeft: () => this.step(-1),
      ArrowRight: () => this.step(1),
      Home: () => this.choose(0),
      End: () => this.choose(sheets.length - 1),
    });
  }

  step(by: number): void {
    this.choose((this.current + by + this.tabs.length) % this.tabs.length);
  }

  choose(index: number): void {
    const chosen = this.tabs[index];
    if (!chosen) return;
    this.current = index;
    for (const tab of this.tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      tab.tabIndex = tab === chosen ? 0 : -1;
    }
    if (this.root.contains(document.activeElement)) chosen.focus();
    chosen.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.onChoose(this.sheets[index]);
  }
}
