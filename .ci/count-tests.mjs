// Prints "PASSED FAILED" for a run of vitest, from its JSON report and its exit status.
import { existsSync, readFileSync } from "node:fs";

const [path, status] = process.argv.slice(2);
const report = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
const { numPassedTests = 0, numFailedTests = 0, testResults = [] } = report;

// A file that cannot load, a hook that throws and a run that crashes all fail without a failed test.
const hasFailed = (result) => result.status === "failed";
const brokenFiles = testResults.filter((file) => hasFailed(file) && !file.assertionResults.some(hasFailed));
const failed = numFailedTests + brokenFiles.length || (status === "0" && numPassedTests > 0 ? 0 : 1);

process.stdout.write(`${numPassedTests} ${failed}\n`);
