import type * as Node from "../excelize.js";
import { needsNode } from "./needs-node.js";

export const startExcelize: typeof Node.startExcelize = () =>
  Promise.reject(needsNode("Editing a workbook", "Edit it on a server. New workbooks can be written here."));
