// For a bundle that has only the tokenizer o200k_base.
import { query, toChunks, toText } from "sheetchunk";
import { WORKBOOKS } from "./workbooks.js";

const bytesOf = (name) => Uint8Array.from(atob(WORKBOOKS[name]), (character) => character.charCodeAt(0));
const failure = ({ code, message }) => `${code} ${message}`;

export async function trySlim() {
  const [boats, warnings] = [bytesOf("boats.csv"), []];
  await toText(bytesOf("loan.xlsx"), { onWarning: ({ message }) => warnings.push(message) });
  return {
    kept: await toChunks(boats, { tokenizer: "gpt-4o" }).then(([{ text }]) => text, failure),
    leftOut: await toChunks(boats).catch(failure),
    sql: await query(boats, "SELECT 1").catch(failure),
    formula: warnings[0],
  };
}

export default { fetch: async () => Response.json(await trySlim()) };
