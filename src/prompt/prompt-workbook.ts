import type { Budget, Counted } from "../chunk/budget.js";
import type { Job } from "../job/job.js";
import { OutputMeter } from "../job/output-meter.js";
import type { ChunkOptions, TextOptions } from "../options/options.js";
import { renderedSheets } from "../pipeline/rendered-sheets.js";
import { MARKUPS, type Markup } from "../render/markup.js";
import { type Part, type PromptSheet, partsOf } from "./parts.js";
import type { Relevance } from "./relevance.js";
import { fitExcerpts } from "./write-excerpts.js";
import { fitWhole } from "./write-whole.js";

type WritingOptions = TextOptions & Pick<ChunkOptions, "format">;

/** A workbook that has been read, and can be written to any budget. */
export class PromptWorkbook {
  private ownParts: Promise<Part[]> | undefined;

  private constructor(
    private readonly job: Job,
    readonly sheets: readonly PromptSheet[],
    private readonly markup: Markup,
    private readonly isRaw: boolean,
  ) {}

  static async read(job: Job, options: WritingOptions): Promise<PromptWorkbook> {
    const markup = MARKUPS[options.format ?? "markdown"];
    const sheets: PromptSheet[] = [];
    for await (const rendered of renderedSheets(job, options, markup, new OutputMeter(job, "piece"))) {
      sheets.push({ ...rendered, passages: [...rendered.passages] });
    }
    return new PromptWorkbook(job, sheets, markup, options.values === "raw");
  }

  /** All of it if that fits, with the padding of its tables if there is room for that. */
  whole(budget: Budget): Counted | undefined {
    return fitWhole(this.sheets, this.markup, budget) ?? (this.markup.tight && this.tightWhole(budget));
  }

  tightWhole(budget: Budget): Counted | undefined {
    return fitWhole(this.sheets, this.markup.tight ?? this.markup, budget);
  }

  parts(): Promise<Part[]> {
    this.ownParts ??= partsOf(this.job, this.sheets, this.isRaw);
    return this.ownParts;
  }

  /** Undefined if the budget has no room even to say what is left out. */
  async excerpts(budget: Budget, relevance: Relevance): Promise<Counted | undefined> {
    const isOverview = relevance.matches.length === 0;
    // A question may be about any digit of the rows that match it.
    const cutsDecimals = isOverview && !this.isRaw;
    const rules = { budget, markup: this.markup.tight ?? this.markup, isOverview, cutsDecimals };
    return fitExcerpts(rules, await this.parts(), relevance, this.job.pacer);
  }
}
