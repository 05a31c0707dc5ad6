import type { Role, ViewRegion } from "../view-data.js";

/** In the order of the legend. */
export const ROLE_NAMES: Readonly<Record<Role, string>> = {
  title: "Title",
  header: "Header",
  table: "Data",
  section: "Section",
  total: "Total",
  label: "Label",
  form: "Value",
  note: "Note",
  text: "Text",
};

export const KIND_NAMES = { table: "Table", form: "Form", text: "Text", ignore: "Ignored" } as const;

export function confidenceText({ confidence, isMarked }: ViewRegion): string {
  return isMarked ? "marked" : `confidence ${confidence.toFixed(2)}`;
}

/** "1 chunk", "1,204 tokens" */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
