import { runChecks } from "./checks.js";
import { WITH_FILES } from "./server-checks.js";

runChecks(WITH_FILES).then((outcomes) => console.log(JSON.stringify(outcomes)));
