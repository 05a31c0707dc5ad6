type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing that a workbook holds is ever parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export function div(className: string, ...children: Child[]): HTMLDivElement {
  return element("div", { class: className }, ...children);
}

export function span(className: string, ...children: Child[]): HTMLSpanElement {
  return element("span", { class: className }, ...children);
}

export function button(label: string, onClick: () => void, className = ""): HTMLButtonElement {
  const made = element("button", { type: "button", class: className }, label);
  made.addEventListener("click", onClick);
  return made;
}

/** In pixels. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export function placed(target: HTMLElement, { x, y, width, height }: Box): HTMLElement {
  Object.assign(target.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  return target;
}

/** Runs the action for a key, in place of what the browser would do. Its shortcuts, and typing, are left alone. */
export function onKeys(target: HTMLElement, actions: Readonly<Record<string, (event: KeyboardEvent) => void>>): void {
  target.addEventListener("keydown", (event) => {
    const action = actions[`${event.ctrlKey || event.metaKey ? "Control+" : ""}${event.key}`];
    if (!action || event.altKey || (event.target as Element).matches("input, select, textarea")) return;
    event.preventDefault();
    action(event);
  });
}
