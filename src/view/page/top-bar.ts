import type { Warning } from "../../model/warnings.js";
import type { ViewData } from "../view-data.js";
import { button, div, element, span } from "./dom.js";
import { counted } from "./wording.js";

const KEYS = [
  ["← ↑ → ↓", "Move among cells, chunks, regions or sheets, whichever has the focus"],
  ["Shift", "With a click or an arrow, take in more cells while marking a table"],
  ["Tab", "Move the focus"],
  ["j  k", "Next and previous chunk"],
  ["]  [", "Next and previous sheet"],
];

export function topBar(data: ViewData, tabs: HTMLElement, showTables: (isOn: boolean) => void): HTMLElement {
  const { name, maxTokens, tokenizer, warnings } = data;
  const keys = KEYS.map(([key, meaning]) => element("li", {}, element("kbd", {}, key), meaning));
  return element(
    "header",
    { class: "top-bar" },
    element("h1", {}, name),
    tabs,
    div(
      "tools",
      span("aside budget", `At most ${counted(maxTokens, "token")} · ${tokenizer}`),
      data.isMarkdown && toggle("Chunks as tables", showTables),
      ...(warnings.length > 0
        ? popover("warnings", counted(warnings.length, "warning"), warnings.map(warningItem))
        : []),
      ...popover("keys", "Keys", keys),
      themeButton(),
    ),
  );
}

function popover(id: string, label: string, items: readonly HTMLElement[]): HTMLElement[] {
  const list = element("ul", { id, popover: "" });
  for (const item of items) list.append(item);
  return [element("button", { type: "button", class: id, popovertarget: id }, label), list];
}

function toggle(label: string, onChange: (isOn: boolean) => void): HTMLElement {
  const made = button(label, () => {
    const isOn = made.getAttribute("aria-pressed") !== "true";
    made.setAttribute("aria-pressed", String(isOn));
    onChange(isOn);
  });
  made.setAttribute("aria-pressed", "false");
  return made;
}

function warningItem({ code, message }: Warning): HTMLElement {
  return element("li", {}, element("code", {}, code), message);
}

/** The page follows the system until this is pressed. */
function themeButton(): HTMLElement {
  const made = element("button", { type: "button", class: "theme", "aria-label": "Switch between light and dark" });
  made.addEventListener("click", () => {
    const { style } = document.documentElement;
    const isDark = style.colorScheme
      ? style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = isDark ? "light" : "dark";
  });
  return made;
}
