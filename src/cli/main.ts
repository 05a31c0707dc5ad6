#!/usr/bin/env node
import { buildProgram } from "./program.js";
import { reportFailure } from "./report.js";

const fail = (error: unknown): void => {
  process.exitCode = reportFailure(error);
};

process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
buildProgram().parseAsync().catch(fail);
