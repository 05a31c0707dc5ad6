import { invalidOption } from "../model/errors.js";
import type { OpenOptions } from "../options/options.js";
import type { AllowedWorkbooks } from "./allowed-workbooks.js";
import type { ToolDefinition } from "./definition.js";

/** What `draftTools` of `sheetchunk/write` gives. It holds no drafts, so one can serve many conversations. */
export interface DraftTools {
  /** Whether a save may replace a file. */
  readonly overwrite: boolean;
}

/** The tools of one conversation, and the workbooks that they reach. */
export interface ToolKit {
  readonly allowed: AllowedWorkbooks;
  readonly definitions: readonly ToolDefinition[];
}

/** Makes a kit that has the reading tools and more. */
export type ToolExtension = (
  allowed: AllowedWorkbooks,
  readingTools: (allowed: AllowedWorkbooks) => ToolDefinition[],
  options: OpenOptions,
) => ToolKit;

/** The code that writes arrives this way, so that a bundle that only reads has none of it. */
export const extensionsByOption = new WeakMap<DraftTools, ToolExtension>();

export function extensionOf(drafts: DraftTools | undefined): ToolExtension {
  if (drafts === undefined) return (allowed, readingTools) => ({ allowed, definitions: readingTools(allowed) });
  const extension = extensionsByOption.get(drafts);
  if (!extension) throw invalidOption("drafts", 'the result of draftTools(…) from "sheetchunk/write"', drafts);
  return extension;
}
