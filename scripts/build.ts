// Bundles the package into dist/. With --no-types, skips the declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions } from "esbuild";
import { coreBundle, escapeToAscii, writeBytecode } from "./build/core.js";
import { noticesFor } from "./build/notices.js";
import { oneCore, standIns } from "./build/on-demand.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const shared = {
  bundle: true,
  splitting: true,
  format: "esm",
  chunkNames: "chunk-[hash]",
  mainFields: ["module", "main"],
  legalComments: "none",
  metafile: true,
} satisfies BuildOptions;

const forBrowsers = {
  ...shared,
  mainFields: ["browser", "module", "main"],
  target: "es2022",
  minify: true,
  // Browsers read every module as UTF-8, and the exported page declares it.
  charset: "utf8",
} satisfies BuildOptions;

const bundles: BuildOptions[] = [
  { ...shared, ...coreBundle },
  {
    ...shared,
    entryPoints: ["index", "cli", "batch-worker"].map((name) => `src/entries/${name}.ts`),
    outdir: "dist",
    platform: "node",
    splitting: false,
  },
  {
    ...shared,
    entryPoints: { validator: "src/spec/validator.generated.js" },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    splitting: false,
    minify: true,
  },
  {
    ...forBrowsers,
    entryPoints: { index: "src/browser.ts" },
    outdir: "dist/browser",
    plugins: [oneCore("src/browser.ts")],
  },
  {
    ...forBrowsers,
    entryPoints: { index: "src/embed/index.ts" },
    outdir: "dist/embed",
    plugins: [oneCore("src/embed/index.ts"), standIns()],
  },
  {
    ...forBrowsers,
    entryPoints: { live: "src/embed/page/live.ts", still: "src/embed/page/still.ts" },
    outdir: "dist/page",
    format: "iife",
    banner: {
      js: "// Chartwright (MIT), with parts of d3 (ISC, Mike Bostock) and date-fns (MIT, Sasha Koss).",
    },
    splitting: false,
  },
  {
    ...forBrowsers,
    entryPoints: {
      preview: "src/preview/preview.ts",
      index: "src/preview/index.html",
    },
    outdir: "dist/preview",
    splitting: false,
    loader: { ".html": "copy" },
  },
  {
    ...forBrowsers,
    entryPoints: { preview: "src/preview/preview.css" },
    outdir: "dist/preview",
    external: ["*.ttf"],
  },
];

rmSync("dist", { recursive: true, force: true });
const results = await Promise.all(bundles.map((options) => build(options)));
chmodSync("dist/cli.js", 0o755);
escapeToAscii("dist/core.js");
writeBytecode();
writeFileSync("dist/NOTICES.txt", noticesFor(results.map((result) => result.metafile!)));

if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly"], { stdio: "inherit" });
}
