#!/usr/bin/env node
import { Failure, problemsOf } from "./problem.js";
import { render } from "./render.js";
import { printProblems } from "./terminal.js";

const [command, spec, flag, output, ...rest] = process.argv.slice(2);
const isPath = (word?: string): boolean => word !== undefined && !word.startsWith("-");

try {
  // Loading the parser is a good part of a short run, and the commonest call does not need one.
  if (command === "render" && isPath(spec) && flag === "-o" && isPath(output) && rest.length === 0)
    await render([spec], { output });
  else await (await import("./program.js")).runProgram();
} catch (error) {
  printProblems(problemsOf(error));
  process.exitCode = error instanceof Failure ? error.status : 1;
}
