// All that runs in Node, which the build bundles into one script. The other files here load it.
export * as library from "../index.js";

export const commandLine = (): Promise<typeof import("../cli/main.js")> => import("../cli/main.js");
export const batchWorker = (): Promise<typeof import("../cli/batch-worker.js")> =>
  import("../cli/batch-worker.js");
