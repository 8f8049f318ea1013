// What each thread of a batch's pool runs.
import type { RenderFlags } from "./flags.js";
import { createRunner, type Job, type Runner } from "./job.js";
import type { Outcome } from "./outcome.js";

let runner: Promise<Runner> | undefined;

export default async function work({ job, flags }: { job: Job; flags: RenderFlags }): Promise<Outcome> {
  runner ??= createRunner({ ...flags, inWorker: true });
  return (await runner)(job);
}
