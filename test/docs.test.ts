import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { parse } from "jsonc-parser";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, validate } from "../src/index.js";
import { folderWith } from "./support.js";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

/** A user's project, with the built package installed and the examples beside it. */
const project = folderWith({});
mkdirSync(join(project, "node_modules"));
symlinkSync(resolve("."), join(project, "node_modules/chartwright"), "junction");
symlinkSync(resolve("node_modules/@napi-rs"), join(project, "node_modules/@napi-rs"), "junction");
cpSync("specs", join(project, "specs"), { recursive: true });

const parses = (loader) => (code) => assert.type(transformSync(code, { loader }).code, "string");

const checks = {
  async json(code) {
    assert.equal((await load(JSON.parse(code), { baseDir: "specs" })).warnings, []);
  },
  // A fragment is some of a spec's properties, so only a name that no spec has is a fault.
  jsonc(code) {
    const errors = [];
    const fragment = parse(code.trimStart().startsWith('"') ? `{${code}}` : code, errors, {
      allowTrailingComma: true,
    });
    assert.equal(errors, []);
    assert.equal(
      validate(fragment).filter(({ message }) => message.startsWith("Unknown property")),
      [],
    );
  },
  js(code) {
    writeFileSync(join(project, "snippet.mjs"), code);
    const { status, stderr } = spawnSync(process.execPath, ["snippet.mjs"], {
      cwd: project,
      encoding: "utf8",
    });
    assert.is(status, 0, stderr);
  },
  ts: parses("ts"),
  jsx: parses("jsx"),
};

for (const page of pages) {
  const text = readFileSync(page, "utf8");
  // The gallery's specs are the examples, which have a test of their own.
  const blocks = page === "docs/gallery.md" ? [] : [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)];
  for (const { 1: language, 2: code, index } of blocks)
    if (checks[language])
      test(`the ${language} at ${page}:${text.slice(0, index).split("\n").length} works`, () =>
        checks[language](code));

  test(`the links of ${page} lead to files`, () => {
    const prose = text.replace(/^```.*?^```/gms, "");
    const targets = [...prose.matchAll(/\]\((?!https?:)([^)#]+)|src="([^"]+)" alt/g)].map(
      (match) => match[1] ?? match[2],
    );
    assert.equal(
      targets.filter((target) => !existsSync(join(dirname(page), target))),
      [],
    );
  });
}

test("each of EspressChart's 43 features has a row with an example and a test", () => {
  const rows = [
    ...readFileSync("docs/espresschart.md", "utf8").matchAll(/^\| (\d+) .*\.\.\/specs\/.*\.\.\/test\//gm),
  ];
  assert.equal(
    rows.map((row) => Number(row[1])),
    Array.from({ length: 43 }, (_, i) => i + 1),
  );
});

test.run();
