import { SheetchunkError, throwIfAborted } from "../../model/errors.js";
import { counted } from "../../model/wording.js";
import type { ExistingFile } from "../../tools/allowed-workbooks.js";

interface DraftBounds {
  readonly mostDrafts: number;
  /** How many edits of a draft can be undone. */
  readonly mostUndos: number;
  /** Of the files of all drafts, with their earlier states. */
  readonly mostBytes: number;
}

const DRAFT_BOUNDS: DraftBounds = { mostDrafts: 16, mostUndos: 20, mostBytes: 2 ** 28 };

export interface DraftState {
  readonly bytes: Uint8Array;
  /** A line for each edit that led here. A diff does not show styles, charts and the like. */
  readonly edits: readonly string[];
}

/** A workbook that is being edited in memory. */
export class WorkbookDraft {
  /** Random, so that a name from before a restart, or from another client, never means this draft. */
  readonly name = `draft_${Math.random().toString(36).slice(2, 8)}`;
  /** Counts undos too, so that a cache never takes one state for another. */
  version = 0;
  /** The last is the one that an undo goes back to. */
  readonly earlier: DraftState[] = [];
  /** By id, the version of each file as the draft read or wrote it. */
  readonly knownFiles = new Map<string, string>();
  current: DraftState;
  saved: { readonly state: DraftState; readonly name: string } | undefined;

  /** @param original The name of the workbook that it is a copy of. */
  constructor(
    readonly first: DraftState,
    readonly extension: string,
    readonly original?: string,
  ) {
    this.current = first;
  }

  get hasUnsavedWork(): boolean {
    if (this.saved) return this.current !== this.saved.state;
    return this.original === undefined || this.current !== this.first;
  }

  get size(): number {
    return sizeOf([this.first, this.current, this.saved?.state, ...this.earlier]);
  }

  /** With nothing kept for undoing. */
  get leastSize(): number {
    return sizeOf([this.first, this.current, this.saved?.state]);
  }

  /** "a draft of may.xlsx, 2 edits, not saved" */
  get facts(): string {
    const origin = this.original === undefined ? "a new workbook" : `a draft of ${this.original}`;
    const status = this.hasUnsavedWork ? ["not saved"] : this.saved ? [`saved as ${this.saved.name}`] : [];
    return [origin, counted(this.current.edits.length, "edit"), ...status].join(", ");
  }

  remember(file: ExistingFile | undefined): void {
    if (file) this.knownFiles.set(file.id, file.version);
  }
}

function sizeOf(states: readonly (DraftState | undefined)[]): number {
  return [...new Set(states)].reduce((size, state) => size + (state?.bytes.length ?? 0), 0);
}

/** The open drafts. Room is made from saved drafts and from old steps of undo, and never from unsaved work. */
export class DraftShelf {
  /** In the order of their last use. */
  private readonly drafts = new Map<string, WorkbookDraft>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(private readonly bounds = DRAFT_BOUNDS) {}

  get all(): WorkbookDraft[] {
    return [...this.drafts.values()];
  }

  /** Frameworks run a model's calls side by side, and the model means them in order. */
  inTurn<Result>(signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(() => {
      throwIfAborted(signal);
      return work();
    });
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  named(name: string): WorkbookDraft {
    const draft = this.drafts.get(name);
    if (!draft) {
      const open = this.drafts.size > 0 ? `The drafts are ${this.listing()}.` : "None is open.";
      const message = `There is no draft ${JSON.stringify(name)}. To edit a workbook, call open_draft, which gives a draft's name. ${open}`;
      throw new SheetchunkError("FILE_NOT_FOUND", message);
    }
    this.drafts.delete(name);
    this.drafts.set(name, draft);
    return draft;
  }

  add(draft: WorkbookDraft): void {
    if (this.drafts.size >= this.bounds.mostDrafts) {
      const spare = this.all.find(({ hasUnsavedWork }) => !hasUnsavedWork);
      if (!spare) throw this.full();
      this.remove(spare);
    }
    this.makeRoom(draft, draft.size);
    this.drafts.set(draft.name, draft);
  }

  remove({ name }: WorkbookDraft): void {
    this.drafts.delete(name);
  }

  advance(draft: WorkbookDraft, state: DraftState): void {
    this.makeRoom(draft, state.bytes.length);
    draft.earlier.push(draft.current);
    if (draft.earlier.length > this.bounds.mostUndos) draft.earlier.shift();
    draft.current = state;
    draft.version++;
  }

  undo(draft: WorkbookDraft): void {
    const state = draft.earlier.pop();
    if (!state) {
      const message =
        draft.current === draft.first
          ? "The draft has no edit to undo."
          : "Earlier edits are no longer kept for undoing. Reverse them with edit_draft, or start a new draft.";
      throw new SheetchunkError("INVALID_OPTION", message);
    }
    draft.current = state;
    draft.version++;
  }

  private makeRoom(wanted: WorkbookDraft, bytes: number): void {
    const lacksRoom = (): boolean => this.all.reduce((sum, { size }) => sum + size, bytes) > this.bounds.mostBytes;
    const needed = this.all.filter((draft) => draft === wanted || draft.hasUnsavedWork);
    if (needed.reduce((sum, { leastSize }) => sum + leastSize, bytes) > this.bounds.mostBytes) throw this.full();
    for (const draft of this.all) if (!needed.includes(draft) && lacksRoom()) this.remove(draft);
    for (const { earlier } of this.all) while (earlier.length > 0 && lacksRoom()) earlier.shift();
  }

  private full(): SheetchunkError {
    const unsaved = this.all.some(({ hasUnsavedWork }) => hasUnsavedWork);
    const advice = unsaved ? `Save or discard some of ${this.listing()}.` : "The workbook is too large: tell the user.";
    return new SheetchunkError("LIMIT_EXCEEDED", `There is no more room for drafts, so nothing was done. ${advice}`);
  }

  private listing(): string {
    return this.all.map(({ name, facts }) => `${name} (${facts})`).join(", ");
  }
}
