import { diff } from "../../api/diff.js";
import { messageOf, SheetchunkError, splitSource, throwIfAborted } from "../../model/errors.js";
import { showValue } from "../../model/show-value.js";
import type { Warn } from "../../model/warnings.js";
import { counted, listed } from "../../model/wording.js";
import type { DiffResult } from "../../query/diff/changes.js";
import { diffOutline } from "../../query/diff/diff-outline.js";
import type { Outline } from "../../query/outline.js";
import { shortened } from "../../query/value-text.js";
import { defineTool, type ToolDefinition } from "../../tools/definition.js";
import { WRITTEN_FIGURE } from "../../tools/definitions/what-if-tools.js";
import { ADVICE_ON_OPTIONS } from "../../tools/model-wording.js";
import { flagParameter, listParameter, optional, type Parameter, textParameter } from "../../tools/parameters.js";
import { editWorkbook } from "../edit/edit-workbook.js";
import type { Operation } from "../edit/operation.js";
import { OPERATIONS } from "../edit/operations.js";
import type { DraftShelf } from "./draft-shelf.js";
import { helpFor, signaturesOf } from "./operation-help.js";
import type { DraftSaver } from "./save-draft.js";

const DRAFT = textParameter();
/** An edit lists enough changes to check it by. draft_changes has pages for the rest. */
const MOST_SHOWN_CHANGES = 40;
const MOST_QUOTED = 4;

/** No provider's schema can say "one of these shapes", so a model is asked for JSON text. A list is taken too. */
const OPERATION_LIST: Parameter<Operation[]> = {
  schema: { type: "string", description: 'A JSON list: [{"op":"set","range":"Inputs!B1","value":0.5}]' },
  read(value, path, faults) {
    try {
      const list = [typeof value === "string" ? JSON.parse(value) : (value ?? [])].flat();
      if (list.length === 0) faults.push(`${path}: expected a list of one or more`);
      return list;
    } catch (error) {
      faults.push(`${path}: expected a JSON list (${messageOf(error)})`);
      return [];
    }
  },
};

export function editTool(shelf: DraftShelf, ignoreProtection: boolean): ToolDefinition {
  return defineTool({
    name: "edit_draft",
    description: `Apply operations to a draft, in order, all or none. Formulas are recalculated. Send numbers as numbers (7.5% is 0.075), dates as "2025-03-01". Each op and its keys: ${signaturesOf(OPERATIONS)}`,
    parameters: { draft: DRAFT, operations: OPERATION_LIST },
    effect: "destructive",
    async run({ draft: name, operations }, { options }) {
      const draft = shelf.named(name);
      // `notesOnText` tells of figures in quotes, and of more of them.
      const onWarning: Warn = (warning) => warning.code === "AMBIGUOUS_VALUES" || options.onWarning?.(warning);
      const editOptions = { ...options, onWarning, ignoreProtection, maxResults: MOST_SHOWN_CHANGES };
      const { bytes, ...changes } = await editWorkbook(draft.current.bytes, operations, editOptions).catch(
        (error: unknown) => Promise.reject(withAdvice(error, operations)),
      );
      throwIfAborted(options.signal);
      shelf.advance(draft, { bytes, edits: [...draft.current.edits, listed(operations.map(summaryOf))] });
      const more = changes.truncated ? " draft_changes lists more changes." : "";
      const heading = `Applied ${counted(operations.length, "operation")} to ${name}, which is not saved until you call save_draft.${more}`;
      return [{ heading, lines: notesOnText(operations) }, ...changesOutline(changes)];
    },
  });
}

function withAdvice(error: unknown, operations: readonly Operation[]): unknown {
  if (!(error instanceof SheetchunkError) || error.index === undefined) return error;
  const { op } = { ...operations[error.index] };
  const help = OPERATIONS.filter((one) => one.op === op).map(helpFor);
  return new SheetchunkError(
    error.code,
    [
      splitSource(error)[1].replace(ADVICE_ON_OPTIONS, ""),
      "No operation was applied: mend or drop this one, and send them all again.",
      ...help,
    ].join(" "),
  );
}

/** In a list of changes, the text "40" looks just like the number. */
function notesOnText(operations: readonly Operation[]): string[] {
  const texts = operations
    .flatMap((operation) => {
      const { value, values, records }: Record<string, unknown> = { ...operation };
      return [value, values, Array.isArray(records) && records.map(Object.values)].flat(2);
    })
    .filter((value) => typeof value === "string");
  const note = (pattern: RegExp, advice: string): string[] => {
    const found = texts.filter((text) => pattern.test(text)).map(showValue);
    return found.length > 0 ? [`Note: Written as text: ${listed(found, MOST_QUOTED)}. ${advice}`] : [];
  };
  return [
    ...note(/^=./, "For a formula, use setFormula."),
    ...note(
      WRITTEN_FIGURE,
      "That is right for a code. For a number that sums count, send 1200.5 or 0.075 with no quotes.",
    ),
  ];
}

/** "set Inputs!B1" */
function summaryOf(operation: Operation): string {
  const { op, range, sheet, table, label, name }: Record<string, unknown> = { ...operation };
  return shortened([op, range ?? label ?? table ?? sheet ?? name].filter(Boolean).join(" "));
}

function changesOutline(changes: DiffResult): Outline {
  if (changes.count > 0) return diffOutline(changes);
  return [{ heading: "No value or formula differs. Styles, charts and the like are not compared.", lines: [] }];
}

export function explainTool(): ToolDefinition {
  return defineTool({
    name: "explain_operations",
    description: "What some ops of edit_draft do, and what their keys take.",
    parameters: { ops: optional(listParameter(textParameter())) },
    async run({ ops }) {
      const names = OPERATIONS.map(({ op }) => op);
      const unknown = ops?.find((op) => !names.includes(op));
      if (unknown)
        throw new SheetchunkError(
          "INVALID_OPTION",
          `There is no op ${JSON.stringify(unknown)}. They are ${names.join(", ")}.`,
        );
      return [{ heading: "", lines: OPERATIONS.filter(({ op }) => ops?.includes(op) ?? true).map(helpFor) }];
    },
  });
}

export function changesTool(shelf: DraftShelf): ToolDefinition {
  return defineTool({
    name: "draft_changes",
    description: "List a draft's edits, and all that differs since it was opened.",
    parameters: { draft: DRAFT },
    async run({ draft: name }, { options }) {
      const { first, current, facts } = shelf.named(name);
      const changes = await diff(first.bytes, current.bytes, { ...options, includeHidden: true, onWarning() {} });
      const lines = current.edits.map((edit, at) => `Edit ${at + 1}: ${edit}`);
      return [{ heading: `${name} is ${facts}.`, lines }, ...changesOutline(changes)];
    },
  });
}

export function undoTool(shelf: DraftShelf): ToolDefinition {
  return defineTool({
    name: "undo_edit",
    description: "Take back the last edit_draft call.",
    parameters: { draft: DRAFT },
    effect: "destructive",
    async run({ draft: name }) {
      const draft = shelf.named(name);
      const undone = draft.current.edits.at(-1);
      shelf.undo(draft);
      return [{ heading: `Undone: ${undone}. ${name} is ${draft.facts}.`, lines: [] }];
    },
  });
}

export function saveTool(shelf: DraftShelf, saver: DraftSaver): ToolDefinition {
  const overwrite = optional(
    flagParameter("Replace the file, if the user asked. Without name: the one last saved, else the original."),
  );
  return defineTool({
    name: "save_draft",
    description: "Save a draft as a file for the user. It stays open.",
    parameters: {
      draft: DRAFT,
      name: optional(textParameter("The file's. Default: a new one")),
      overwrite: saver.mayOverwrite ? overwrite : { ...overwrite, schema: undefined },
    },
    effect: saver.mayOverwrite ? "destructive" : "additive",
    async run({ draft, name, overwrite = false }) {
      return [{ heading: "", lines: await saver.save(shelf.named(draft), name, overwrite) }];
    },
  });
}

export function discardTool(shelf: DraftShelf): ToolDefinition {
  return defineTool({
    name: "discard_draft",
    description: "Close a draft, and lose what is not saved.",
    parameters: { draft: DRAFT },
    effect: "destructive",
    async run({ draft: name }) {
      const draft = shelf.named(name);
      shelf.remove(draft);
      return [{ heading: `Closed ${name} (${draft.facts}).`, lines: [] }];
    },
  });
}
