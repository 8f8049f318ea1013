// Node's code, as the one script that src/entries/load-core.ts runs, and its bytecode.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync, type BuildOptions, type Plugin } from "esbuild";
import { lateValidator } from "./on-demand.js";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const loadersImport: Plugin = {
  name: "loader's import",
  setup(build) {
    build.onLoad({ filter: /src.node.import-module\.ts$/ }, () => ({
      contents: "export const importModule = __import;",
    }));
  },
};

export const coreBundle: BuildOptions = {
  entryPoints: { core: "src/entries/core.ts" },
  // It lies in dist/, where `packageFile` expects to be.
  outdir: "dist",
  platform: "node",
  target: "node20",
  format: "cjs",
  splitting: false,
  external: Object.keys(dependencies),
  // Less text is parsed sooner, and the names stay for the sake of stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  banner: { js: '(function (require, __url, __import) { "use strict"; const module = {};' },
  footer: { js: "return module.exports; })" },
  define: { "import.meta.url": "__url" },
  supported: { "dynamic-import": false },
  plugins: [lateValidator(), loadersImport],
};

/** The loader reads a byte to a character, which is quicker. esbuild has escaped all but regular expressions. */
export function escapeToAscii(file: string): void {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(file, readFileSync(file, "utf8").replace(/[\x80-\uffff]/g, escape));
}

/** In a process of its own, since bytecode is tied to the V8 flags that it was made under. */
export function writeBytecode(): void {
  const { outputFiles } = buildSync({
    entryPoints: ["scripts/build/warm-up.ts"],
    bundle: true,
    platform: "node",
    format: "esm",
    write: false,
  });
  execFileSync(process.execPath, ["--input-type=module"], {
    input: outputFiles[0].text,
    stdio: ["pipe", "inherit", "inherit"],
  });
}
