#!/usr/bin/env node
import { CommanderError } from "commander";
import { Failure, problemsOf } from "./problem.js";
import { createProgram } from "./program.js";
import { explainSystemError } from "./system-errors.js";
import { printProblems } from "./terminal.js";

// A reader such as `head` may close the pipe once it has seen enough, and that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`chartwright: error: Cannot write the output: ${explainSystemError(error)}\n`);
  process.exit(1);
});
process.stderr.on("error", () => undefined);

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    printProblems(problemsOf(error));
    process.exitCode = error instanceof Failure ? error.status : 1;
  }
}
