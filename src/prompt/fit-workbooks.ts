import type { Counted } from "../chunk/budget.js";
import { paragraphs } from "../chunk/draft.js";
import type { WorkbookFailure } from "../job/job-set.js";
import { counted, listed } from "../model/wording.js";
import { oneLine } from "../render/clean-text.js";
import type { Markup } from "../render/markup.js";
import type { Prompt, PromptRequest } from "./fit-prompt.js";
import type { PromptWorkbook } from "./prompt-workbook.js";
import { type RankedWorkbook, rankWorkbooks, unranked } from "./rank-workbooks.js";
import { STRONG_MATCH } from "./relevance.js";

export interface WorkbooksPrompt extends Prompt {
  /** Those that were read, in the caller's order, with how much of each is in `text`. */
  readonly workbooks: readonly { readonly name: string; readonly shown: "all" | "some" | "none" }[];
  /** Those that could not be read. With any, the prompt is not `complete`. */
  readonly failures: readonly WorkbookFailure[];
}

interface Claimant extends RankedWorkbook {
  /** Undefined if it does not fit the whole budget. */
  readonly whole: Counted | undefined;
  readonly headingCost: number;
  /** The tokens that would show all of it, and the fewest that are worth spending on it, with its heading. */
  readonly need: number;
  readonly least: number;
}

interface WorkbookSection {
  readonly text: string;
  readonly isWhole: boolean;
}

/** Less than an outline and a few rows is no more use than a name. A small budget settles for the lower figure. */
const USEFUL_TOKENS = { low: 100, high: 300 };
const USEFUL_SHARE = 1 / 8;
/** What the names of workbooks that are not shown may take. */
const LIST_SHARE = { withQuestion: 0.1, without: 0.4 };
/** With a question, this share is kept for the workbooks that match it best, as far as they can use it. */
const STEERED_SHARE = 0.5;
const MOST_TRIES = 8;

/** Several workbooks in one budget, each under its name. */
export class WorkbooksFitter {
  constructor(
    private readonly request: PromptRequest,
    private readonly markup: Markup,
    private readonly workbooks: ReadonlyMap<string, PromptWorkbook>,
    private readonly failures: readonly WorkbookFailure[],
  ) {}

  async fit(): Promise<WorkbooksPrompt> {
    const { budget, question, pacer } = this.request;
    const wholes = new Map<string, Counted | undefined>();
    for (const [name, workbook] of this.workbooks) {
      wholes.set(name, workbook.tightWhole(budget));
      if (pacer.isDue()) await pacer.pause();
    }
    const all = this.allWhole(wholes);
    if (all) return all;

    const ranked = question
      ? await rankWorkbooks(this.workbooks, question, budget.max, pacer)
      : unranked(this.workbooks);
    const claimants = ranked.map((one) => this.claimOf(one, wholes.get(one.name))).sort((a, b) => b.weight - a.weight);
    const names = claimants.map(({ name }) => name);
    // Counts of the sections need not add up to that of the text, so a try that is over is made again with less.
    for (let tries = 0, room = budget.max - budget.estimate(this.closing([], 1)); tries < MOST_TRIES; tries++) {
      const chosen = this.choose(claimants, room);
      const sections = await this.fill(chosen.claimants, chosen.room);
      const prompt = this.written(sections, names);
      if (prompt) return prompt;
      room -= Math.ceil((budget.max * 2 ** tries) / 2 ** (MOST_TRIES - 2));
    }
    throw budget.tooSmall();
  }

  private allWhole(wholes: ReadonlyMap<string, Counted | undefined>): WorkbooksPrompt | undefined {
    const sections = new Map<string, WorkbookSection>();
    let tokens = 0;
    for (const [name, whole] of wholes) {
      tokens += whole?.tokens ?? Number.POSITIVE_INFINITY;
      if (!whole || tokens > this.request.budget.max) return undefined;
      sections.set(name, { text: whole.text, isWhole: true });
    }
    return this.written(sections, []);
  }

  private claimOf(ranked: RankedWorkbook, whole: Counted | undefined): Claimant {
    const { budget } = this.request;
    const headingCost = budget.estimate(`${this.heading(ranked.name)}\n\n`) + 1;
    const need = whole ? whole.tokens + headingCost : Number.POSITIVE_INFINITY;
    const useful = Math.min(USEFUL_TOKENS.high, Math.max(USEFUL_TOKENS.low, budget.max * USEFUL_SHARE)) + headingCost;
    const isSmall = need <= Math.max(useful, (budget.max * (1 - STEERED_SHARE)) / this.workbooks.size);
    return { ...ranked, whole, headingCost, need, least: isSmall ? need : useful };
  }

  /** The workbooks that get a section, and the room for those once the others have their list. */
  private choose(claimants: readonly Claimant[], room: number): { claimants: Claimant[]; room: number } {
    const { budget } = this.request;
    const isSteered = claimants.some(({ weight }) => weight < 1);
    const best = isSteered ? claimants.filter(({ weight }) => weight >= STRONG_MATCH) : [];
    const wanted = best.reduce((sum, { need, least }) => sum + need - least, 0);
    const within = (tokens: number): Claimant[] => {
      let left = tokens - Math.max(0, Math.min(wanted, tokens * STEERED_SHARE - claimants[0].least));
      return claimants.filter(({ least }, at) => {
        const fits = at === 0 || least <= left;
        if (fits) left -= least;
        return fits;
      });
    };
    const chosen = new Set(within(room));
    if (chosen.size === claimants.length) return { claimants: [...chosen], room };
    const others = claimants.filter((one) => !chosen.has(one)).map(({ name }) => name);
    const most = room * (isSteered ? LIST_SHARE.withQuestion : LIST_SHARE.without);
    const forList = Math.max(
      budget.estimate(this.closing(others, 1)),
      Math.min(most, budget.estimate(this.closing(others, others.length))),
    );
    return { claimants: within(room - forList), room: room - forList };
  }

  /** Each gets its least, and of the rest a share by weight. The most modest go first, and leave what they do not use. */
  private async fill(claimants: readonly Claimant[], room: number): Promise<Map<string, WorkbookSection>> {
    const { budget, pacer } = this.request;
    const appetite = ({ need, least, weight }: Claimant): number => Math.min(Number.MAX_VALUE, (need - least) / weight);
    const sections = new Map<string, WorkbookSection>();
    let spare = room - claimants.reduce((sum, { least }) => sum + least, 0);
    let weights = claimants.reduce((sum, { weight }) => sum + weight, 0);
    for (const one of claimants.toSorted((a, b) => appetite(a) - appetite(b) || a.weight - b.weight)) {
      const share = Math.floor(one.least + spare * Math.min(1, one.weight / weights) + 1e-6);
      const whole = one.need <= share ? one.whole : undefined;
      const body = whole ?? (await one.workbook.excerpts(budget.within(share - one.headingCost), one.relevance));
      if (body) sections.set(one.name, { text: body.text, isWhole: whole !== undefined });
      spare -= (body ? body.tokens + one.headingCost : 0) - one.least;
      weights -= one.weight;
      if (pacer.isDue()) await pacer.pause();
    }
    return sections;
  }

  /** @param names In the order in which to list those that have no section. As many as fit are listed. */
  private written(
    sections: ReadonlyMap<string, WorkbookSection>,
    names: readonly string[],
  ): WorkbooksPrompt | undefined {
    const { budget } = this.request;
    const { failures } = this;
    const bodies = [...this.workbooks.keys()].flatMap((name) => {
      const text = sections.get(name)?.text.trimEnd();
      return text === undefined ? [] : paragraphs(this.heading(name), text || "(No cells.)");
    });
    const others = names.filter((name) => !sections.has(name));
    const write = (count: number): Counted =>
      budget.count(paragraphs(bodies.join("\n\n"), this.closing(others, count)));
    const fitted = budget.fitMost(Math.min(budget.max, Math.max(1, others.length, failures.length)), write);
    if (!fitted) return undefined;
    const workbooks = Array.from(this.workbooks.keys(), (name): WorkbooksPrompt["workbooks"][number] => {
      const section = sections.get(name);
      return { name, shown: section ? (section.isWhole ? "all" : "some") : "none" };
    });
    const complete = failures.length === 0 && workbooks.every(({ shown }) => shown === "all");
    return { text: fitted.text, tokens: fitted.tokens, complete, workbooks, failures };
  }

  private heading(name: string): string {
    return this.markup.workbookHeading(oneLine(name));
  }

  /** What is not shown, with up to so many names of each kind. */
  private closing(others: readonly string[], most: number): string {
    const line = (what: string, names: readonly string[]): string =>
      names.length === 0
        ? ""
        : this.markup.line([
            { text: oneLine(`${counted(names.length, "workbook")} ${what}: ${listed(names, most)}.`) },
          ]);
    const unread = this.failures.map(({ workbook }) => workbook);
    const lines = paragraphs(line("left out for lack of room", others), line("could not be read", unread));
    return lines && paragraphs(this.markup.workbookHeading("Not shown"), lines);
  }
}
