import { setTimeout as sleep } from "node:timers/promises";
import { filesIn, type RenderFlags } from "./flags.js";
import { createRunner, type Job, type Runner } from "./job.js";
import { namedFiles } from "./named-files.js";
import { planJobs } from "./plan-jobs.js";
import { badCall, problemsOf } from "./problem.js";
import { tryReadSpec } from "./spec-file.js";
import { specPaths, standardInputReaders } from "./spec-paths.js";
import { pollInterval, stampOf } from "./stamp.js";
import { printProblems, say } from "./terminal.js";

/** The files that a job was last drawn from, and their state just before. */
interface Drawn {
  files: string[];
  stamp: string;
}

/** Patterns are matched again at every so many polls, since walking folders costs more than a look at files. */
const pollsPerSearch = 6;

/** Draws every job, and then each one again when its files change, until the user stops it. */
export async function watch(jobs: Job[], patterns: string[], flags: RenderFlags): Promise<never> {
  if (standardInputReaders(patterns, flags) > 0)
    throw badCall("--watch cannot follow standard input. Name a file.");
  if (jobs[0].output === "-")
    throw badCall("--watch needs somewhere to write. Use -o FILE or --out-dir DIR.");
  const drawn = new Map<string, Drawn>();
  let lastComplaint = "";
  for (let poll = 1; ; poll++) {
    try {
      await drawChanged(jobs, drawn, flags);
      if (poll % pollsPerSearch === 0) {
        jobs = planJobs(await specPaths(patterns, flags), flags);
        lastComplaint = "";
      }
    } catch (error) {
      if (String(error) !== lastComplaint) printProblems(problemsOf(error));
      lastComplaint = String(error);
    }
    if (poll === 1) say("Watching for changes. Press Ctrl+C to stop.");
    await sleep(pollInterval);
  }
}

async function drawChanged(
  jobs: readonly Job[],
  drawn: Map<string, Drawn>,
  flags: RenderFlags,
): Promise<void> {
  const stale = jobs.filter(({ spec }) => {
    const last = drawn.get(spec);
    return !last || last.stamp !== stampOf(last.files);
  });
  // Stamps are taken before drawing, so that an edit made meanwhile is seen at the next poll.
  for (const { spec } of stale) {
    const source = tryReadSpec(spec);
    const files = [spec, ...filesIn(flags), ...(source ? namedFiles(source) : [])];
    drawn.set(spec, { files, stamp: stampOf(files) });
  }
  let run: Runner | undefined;
  for (const job of stale) {
    run ??= await createRunner(flags);
    const { status, problems } = await run(job);
    printProblems(problems);
    say(status === 0 ? `Wrote ${job.output}` : `Left ${job.output} as it was.`);
  }
}
