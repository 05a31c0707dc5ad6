import type * as Node from "../excelize.js";
import { needsNode } from "./needs-node.js";

export const startExcelize: typeof Node.startExcelize = () =>
  Promise.reject(
    needsNode("Editing styles, rules and drawings", "Cells, rows, columns and sheets can be edited here."),
  );
