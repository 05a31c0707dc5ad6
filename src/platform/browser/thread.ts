import { needsNode } from "./needs-node.js";

/** The formula engine and SQLite run in threads, from files that only Node can find. */
export class Thread {
  constructor(_program: string, packageName: string) {
    throw needsNode(`The package ${packageName}`, "Make this call on a server.");
  }
}
