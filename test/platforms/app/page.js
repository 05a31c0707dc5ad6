import { runChecks, WITHOUT_FILES } from "./checks.js";

globalThis.runChecks = () => runChecks(WITHOUT_FILES);
