import { SheetchunkError } from "../../model/errors.js";
import { checkAgainst, FLAG, RULES } from "../../options/check-options.js";
import type { ToolDefinition } from "../../tools/definition.js";
import { type DraftTools, extensionsByOption, type ToolExtension } from "../../tools/tool-extension.js";
import { DraftShelf } from "./draft-shelf.js";
import { DRAFT_NAME, DraftWorkbooks } from "./draft-workbooks.js";
import { changesTool, discardTool, editTool, explainTool, saveTool, undoTool } from "./editing-tools.js";
import { CallbackPlace, DraftSaver, type SaveListener } from "./save-draft.js";
import { createTool, openTool } from "./starting-tools.js";

export interface DraftToolOptions {
  /** Gets each file that the model saves. Only the MCP server, which saves under its roots, can do without. */
  readonly onSave?: SaveListener | undefined;
  /** Lets a save take the name of a file that exists, if the model asks for that. Default: false. */
  readonly overwrite?: boolean | undefined;
  /** Lets the model edit locked cells and protected sheets. Default: false. */
  readonly ignoreProtection?: boolean | undefined;
}

/** For the option `drafts` of `spreadsheetTools`, `workbookTools` and the MCP server: tools that edit and make workbooks. */
export function draftTools(options: DraftToolOptions = {}): DraftTools {
  checkAgainst({ onSave: RULES.onWarning, overwrite: FLAG, ignoreProtection: FLAG }, options, "");
  const tools = Object.freeze({ overwrite: options.overwrite === true });
  extensionsByOption.set(tools, withDrafts(options));
  return tools;
}

function withDrafts({ onSave, overwrite = false, ignoreProtection = false }: DraftToolOptions): ToolExtension {
  return (given, readingTools, options) => {
    const place = onSave ? new CallbackPlace(given, onSave) : given.savePlace;
    if (!place) {
      throw new SheetchunkError(
        "INVALID_OPTION",
        "These tools have no folder to save in. Pass draftTools({ onSave }), which gets each file's name and bytes.",
      );
    }
    const shelf = new DraftShelf();
    const allowed = new DraftWorkbooks(given, shelf, options);
    const ownTools = [
      openTool(shelf, place),
      createTool(shelf),
      editTool(shelf, ignoreProtection),
      explainTool(),
      changesTool(shelf),
      undoTool(shelf),
      saveTool(shelf, new DraftSaver(place, overwrite)),
      discardTool(shelf),
    ];
    const definitions = [...readingTools(allowed).map((tool) => withReminder(tool, shelf)), ...ownTools];
    return { allowed, definitions: definitions.map((tool) => inOrder(tool, shelf)) };
  };
}

/** A call that changes or names a draft waits for those before it. */
function inOrder(tool: ToolDefinition, shelf: DraftShelf): ToolDefinition {
  return {
    ...tool,
    run: (input, call) =>
      tool.effect || namesDraft(input)
        ? shelf.inTurn(call.options.signal, () => tool.run(input, call))
        : tool.run(input, call),
  };
}

/** A model that reads the original after an edit would take its old figures for the new. */
function withReminder(tool: ToolDefinition, shelf: DraftShelf): ToolDefinition {
  if (!("workbook" in tool.parameters)) return tool;
  return {
    ...tool,
    async run(input, call) {
      const outline = await tool.run(input, call);
      const missed = shelf.all.filter(
        ({ original, hasUnsavedWork }) =>
          original !== undefined && hasUnsavedWork && (input.workbook ?? original) === original,
      );
      const lines = (namesDraft(input) ? [] : missed).map(
        ({ name, original }) =>
          `Note: This does not have your edits to ${original}. For those, pass workbook: "${name}".`,
      );
      return [{ heading: "", lines }, ...outline];
    },
  };
}

function namesDraft(input: object): boolean {
  return DRAFT_NAME.test(JSON.stringify(input));
}
