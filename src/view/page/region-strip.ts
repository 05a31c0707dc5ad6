import { formatRange } from "../../model/address.js";
import type { ViewRegion } from "../view-data.js";
import { element, onKeys, span } from "./dom.js";
import { confidenceText, KIND_NAMES } from "./wording.js";

/** A button for each region, with how sure its reading is. However many there are, Tab stops at one. */
export function regionStrip(regions: readonly ViewRegion[], onChoose: (region: ViewRegion) => void): HTMLElement {
  const strip = element("div", { class: "regions", role: "toolbar", "aria-label": "Regions" });
  for (const region of regions) {
    const filled = span("filled");
    filled.style.width = `${100 * region.confidence}%`;
    const button = element(
      "button",
      { type: "button", class: "chip", tabindex: region === regions[0] ? "0" : "-1" },
      `${KIND_NAMES[region.kind]} `,
      span("range", formatRange(region.rect)),
      !region.isMarked && span("meter", filled),
      ` ${confidenceText(region)}`,
    );
    button.addEventListener("click", () => onChoose(region));
    strip.append(button);
  }
  const focus = (other: Element | null | undefined): void => (other as HTMLElement | null)?.focus();
  onKeys(strip, {
    ArrowLeft: () => focus(document.activeElement?.previousElementSibling),
    ArrowRight: () => focus(document.activeElement?.nextElementSibling),
  });
  return strip;
}
