import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bytecodeFile, loadCore } from "../../src/entries/load-core.js";
import * as source from "../../src/index.js";
import { folderWith } from "../support.js";

test("the built package exports what the source does", async () => {
  assert.equal(Object.keys(await import("../../dist/index.js")), Object.keys(source));
});

test("the built script is ASCII, and its patterns still match other characters", async () => {
  assert.ok(readFileSync("dist/core.js").every((byte) => byte < 128));
  const { compile, inspect } = await import("../../dist/index.js");
  const data = { values: [{ name: "a", amount: "−1’200" }], types: { amount: "number" } };
  const chart = compile({ type: "column", category: "name", value: "amount", data });
  assert.is(inspect(chart).points[0].value, -1200);
});

test("the bytecode is accepted by the engine that built it", () => {
  assert.is(loadCore(pathToFileURL("dist/").href).script.cachedDataRejected, false);
});

test("a chart is the same with the bytecode, with unusable bytecode and with none", () => {
  const folder = folderWith({ "package.json": readFileSync("package.json", "utf8") });
  for (const file of readdirSync("dist").filter((name) => /^(cli|core)/.test(name)))
    cpSync(join("dist", file), join(folder, "dist", file));
  const draw = () =>
    spawnSync(process.execPath, [join(folder, "dist/cli.js"), "render", "specs/basics/bar.json"], {
      encoding: "utf8",
    }).stdout;
  const svg = draw();
  assert.match(svg, "<svg");
  writeFileSync(join(folder, "dist", bytecodeFile), "not bytecode");
  assert.is(draw(), svg);
  rmSync(join(folder, "dist", bytecodeFile));
  assert.is(draw(), svg);
});

test.run();
