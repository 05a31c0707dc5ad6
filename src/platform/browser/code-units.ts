import type * as Node from "../code-units.js";

export const codeUnitWriter: typeof Node.codeUnitWriter = (units) => (text) => {
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
};
