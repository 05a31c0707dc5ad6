import { expect, test } from "vitest";
import { HOSTILE } from "../../fixtures/hostile.js";
import { ALL, each, outcomes } from "./steps.js";

const NO_TABLE = each(["records", "query", "query_tables"], "TABLE_NOT_FOUND");

// The files that take seconds for each command are in test/large.
test.each([
  [
    "a long string in each row",
    {
      ...each(
        ["markdown", "text", "chunks", "records", "prompt", "view", "ingest", "search", "search_workbooks"],
        "characters of output",
      ),
      ...each(["query", "query_tables", "calc", "what_if"], "characters of text"),
    },
  ],
  ["a merge of the whole sheet", NO_TABLE],
  ["an array formula over the whole sheet", NO_TABLE],
  ["far corners", NO_TABLE],
  ["repeated rows of an ods file", each(ALL, "filled cells")],
])("with the default limits and a 512 MB heap, each command and tool survives %s", async (name, failures) => {
  expect(await outcomes(HOSTILE[name](), ALL)).toEqual({ ...each(ALL, "finished"), ...failures });
});
