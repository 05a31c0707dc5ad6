import { SheetchunkError } from "../../model/errors.js";

/** @param work What cannot be done here, as a sentence's subject: "Reading a path". */
export function needsNode(work: string, wayOut: string): SheetchunkError {
  return new SheetchunkError(
    "NEEDS_NODE",
    `${work} needs Node, and this is the build for browsers and workers. ${wayOut}`,
  );
}
