import type { ViewData, ViewSheet } from "../view-data.js";
import { element, onKeys } from "./dom.js";
import { DraftLayout } from "./draft-layout.js";
import { SheetPanel } from "./sheet-panel.js";
import { SheetTabs } from "./sheet-tabs.js";
import { topBar } from "./top-bar.js";

const data: ViewData = JSON.parse(document.getElementById("workbook")?.textContent ?? "");
const layout = new DraftLayout(data.layout);
const panels = new Map<ViewSheet, SheetPanel>();
let shown: SheetPanel | undefined;
let showsTables = false;

/** A sheet is laid out when its tab is first chosen. */
function showSheet(sheet: ViewSheet): void {
  shown = panels.get(sheet) ?? new SheetPanel(sheet, data.maxTokens, layout);
  panels.set(sheet, shown);
  document.querySelector("main")?.replaceWith(shown.root);
  shown.list.showTables(showsTables);
  shown.open();
}

function showTables(isOn: boolean): void {
  showsTables = isOn;
  shown?.list.showTables(isOn);
}

const tabs = new SheetTabs(data.sheets, showSheet);
document.title = `${data.name} · sheetchunk`;
document.body.append(topBar(data, tabs.root, showTables), element("main", { class: "nothing" }, "No sheet was read."));
// A cover sheet is often empty.
tabs.choose(
  Math.max(
    0,
    data.sheets.findIndex(({ chunkCount }) => chunkCount > 0),
  ),
);
onKeys(document.body, {
  j: () => shown?.list.step(1),
  k: () => shown?.list.step(-1),
  "]": () => tabs.step(1),
  "[": () => tabs.step(-1),
});
