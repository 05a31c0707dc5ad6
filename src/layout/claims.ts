import type { Judge } from "./score/judge.js";
import { intersection, type Rect } from "../model/address.js";
import { filterCells } from "../model/cell-writer.js";
import type { Pausable } from "../model/pausable.js";
import { RectIndex } from "../model/rect-index.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Block, Claim } from "./blocks.js";
import type { Finding } from "./captions.js";
import { readForm } from "./forms/read-loose.js";
import { Patch } from "./grid/patch.js";
import { readWhole } from "./read-patches.js";

type Detect = (patch: Patch) => Pausable<Finding[]>;

/** Reads what the caller has marked as it was marked, and detects the rest of the sheet around it. */
export function* readAroundClaims(whole: Patch, claims: readonly Claim[], judge: Judge, detect: Detect): Pausable<Finding[]> {
  const rest = Patch.of(withoutClaimed(whole.grid.sheet, claims));
  const findings = rest ? yield* detectApart(rest, claims, detect) : [];
  for (const claim of claims) {
    const patch = whole.within(claim.rect);
    if (patch.length === 0) continue;
    const block = claim.kind === "form" ? readForm(patch) : yield* readWhole(patch, judge, claim.headerRowCount);
    insert(findings, { ...block, rect: intersection(block.rect, claim.rect) ?? block.rect, claim });
  }
  return findings;
}

function withoutClaimed(sheet: SheetData, claims: readonly Claim[]): SheetData {
  const index = new RectIndex(claims, ({ rect }) => rect);
  return sheet.with({ cells: filterCells(sheet.cells, (_, row, column) => !index.at(row, column)) });
}

/** What is found to reach across a claim is cut at the claim's edges, and each part is detected again. */
function* detectApart(patch: Patch, claims: readonly Claim[], detect: Detect): Pausable<Finding[]> {
  const findings: Finding[] = [];
  for (const finding of yield* detect(patch)) {
    const { rect } = finding;
    const crossed = claims.find((claim) => intersection(claim.rect, rect));
    if (!crossed) {
      findings.push(finding);
      continue;
    }
    for (const side of sidesOf(crossed.rect, rect)) {
      const part = patch.within(side);
      if (part.length > 0) findings.push(...(yield* detectApart(part, claims, detect)));
    }
  }
  return findings;
}

/** What lies above, left of, right of and below a hole. Some may be empty. */
function sidesOf(hole: Rect, around: Rect): Rect[] {
  const level = { ...around, top: Math.max(hole.top, around.top), bottom: Math.min(hole.bottom, around.bottom) };
  return [
    { ...around, bottom: hole.top - 1 },
    { ...level, right: hole.left - 1 },
    { ...level, left: hole.right + 1 },
    { ...around, top: hole.bottom + 1 },
  ];
}

/** Before the first finding that starts lower, or level with it and further right. */
function insert(findings: Finding[], block: Block): void {
  const { top, left } = block.rect;
  const next = findings.findIndex(({ rect }) => rect.top > top || (rect.top === top && rect.left > left));
  findings.splice(next < 0 ? findings.length : next, 0, block);
}
