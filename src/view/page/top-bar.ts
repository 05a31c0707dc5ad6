import type { Warning } from "../../model/warnings.js";
import type { ViewData } from "../view-data.js";
import { div, element, span } from "./dom.js";
import { counted } from "./wording.js";

const KEYS = [
  ["← ↑ → ↓", "Move among cells, chunks or sheets, whichever has the focus"],
  ["Tab", "Move the focus"],
  ["j  k", "Next and previous chunk"],
  ["]  [", "Next and previous sheet"],
];

export function topBar({ name, maxTokens, tokenizer, warnings }: ViewData, tabs: HTMLElement): HTMLElement {
  const keys = KEYS.map(([key, meaning]) => element("li", {}, element("kbd", {}, key), meaning));
  return element(
    "header",
    { class: "top-bar" },
    element("h1", {}, name),
    tabs,
    div(
      "tools",
      span("aside budget", `At most ${counted(maxTokens, "token")} · ${tokenizer}`),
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

function warningItem({ code, message }: Warning): HTMLElement {
  return element("li", {}, element("code", {}, code), message);
}

/** The page follows the system until this is pressed. */
function themeButton(): HTMLElement {
  const button = element("button", { type: "button", class: "theme", "aria-label": "Switch between light and dark" });
  button.addEventListener("click", () => {
    const { style } = document.documentElement;
    const isDark = style.colorScheme
      ? style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = isDark ? "light" : "dark";
  });
  return button;
}
