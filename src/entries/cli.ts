#!/usr/bin/env node
import { loadCore } from "./load-core.js";

const { main } = await loadCore(import.meta.url).core.commandLine();
await main();
