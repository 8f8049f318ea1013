import { loadCore } from "./load-core.js";

export default (await loadCore(import.meta.url).core.batchWorker()).default;
