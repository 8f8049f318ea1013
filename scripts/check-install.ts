// Installs the package into empty folders, from a tarball and from git, and uses it as a new user would.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const scratch = mkdtempSync(join(tmpdir(), "chartwright-install-"));
const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const program = `import { compile, render, toSVG, type Spec } from "chartwright";
import type { embed } from "chartwright/embed";
const spec: Spec = { type: "pie", category: "a", value: "b", data: { values: [{ a: "x", b: 1 }] } };
export const svg: string = toSVG(compile(spec));
export const pdf: Uint8Array = await render(spec, { format: "pdf" });
export type Embed = typeof embed;
`;

function tryInstall(name: string, source: string): void {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  writeFileSync(join(folder, "sales.csv"), "Quarter,Revenue\nQ1,120\nQ2,150\n");
  writeFileSync(join(folder, "use.ts"), program);
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  run(folder, "npx", "--no", "chartwright", "init", "sales.csv", "-o", "sales.json");
  run(folder, "npx", "--no", "chartwright", "render", "sales.json", "-o", "sales.png", "--strict");
  if (readFileSync(join(folder, "sales.png")).toString("latin1", 1, 4) !== "PNG")
    throw new Error(`${name}: no PNG was written.`);
  run(
    folder,
    process.execPath,
    resolve("node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "use.ts",
  );
  run(folder, process.execPath, "use.js");
  console.log(`The package installs from ${name}, and renders.`);
}

try {
  run(".", "npm", "pack", "--loglevel", "error", "--pack-destination", scratch);
  const { name, version } = JSON.parse(readFileSync("package.json", "utf8"));
  tryInstall("tarball", join(scratch, `${name}-${version}.tgz`));
  tryInstall("git", `git+${pathToFileURL(".").href.replace(/\/$/, "")}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
