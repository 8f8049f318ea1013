// Compiling the code takes several times as long as drawing a first chart, so the build keeps V8's bytecode for it.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as Core from "./core.js";

/** Bytecode suits only the engine that made it. Any other compiles the source, as does this one under other V8 flags. */
export const bytecodeFile = `core-${process.arch}-${process.versions.v8}.cache`;

/** `folder` is the address of dist/, or of a file in it. */
export function loadCore(folder: string): { core: typeof Core; script: Script } {
  const [source, bytecode] = ["core.js", bytecodeFile].map((name) => new URL(name, folder));
  const script = new Script(readFileSync(source, "latin1"), {
    filename: fileURLToPath(source),
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  const importModule = (name: string): Promise<unknown> => import(name);
  return { core: script.runInThisContext()(createRequire(source), source.href, importModule), script };
}
