import type * as Node from "../files.js";
import { needsNode } from "./needs-node.js";

export const pathOf: typeof Node.pathOf = String;

export const openFile: typeof Node.openFile = () =>
  Promise.reject(needsNode("Reading a path", "Pass a File, a Blob or bytes."));
