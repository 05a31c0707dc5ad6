export type SheetState = "visible" | "hidden" | "veryHidden";

export interface SheetInfo {
  readonly name: string;
  /** From 0, in the order of the tabs. */
  readonly index: number;
  readonly state: SheetState;
}
