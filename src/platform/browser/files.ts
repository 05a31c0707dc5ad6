import type * as Node from "../files.js";
import { needsNode } from "./needs-node.js";

export const pathOf: typeof Node.pathOf = String;

const refuse = (): Promise<never> => Promise.reject(needsNode("Reading a path", "Pass a File, a Blob or bytes."));

export const openFile: typeof Node.openFile = refuse;
export const fileStamp: typeof Node.fileStamp = refuse;
export const writeAtomically: typeof Node.writeAtomically = () =>
  Promise.reject(needsNode("Writing to a path", "Take the bytes, and save them yourself."));
