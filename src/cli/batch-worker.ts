// What each thread of a batch's pool runs.
import type { RenderFlags } from "./flags.js";
import { createRunner, type Job, type Runner } from "./job.js";
import type { Outcome } from "./outcome.js";

// The pool never hears of a thread that exits, so a plugin that tries to must fail its own spec instead.
process.exit = (): never => {
  throw new Error("it called process.exit.");
};

let runner: Promise<Runner> | undefined;

export default async function work({ job, flags }: { job: Job; flags: RenderFlags }): Promise<Outcome> {
  runner ??= createRunner({ ...flags, inWorker: true });
  return (await runner)(job);
}
