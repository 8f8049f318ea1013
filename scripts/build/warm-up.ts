// Saves the bytecode of the functions that ordinary charts run. V8 compiles any other when it is first called.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bytecodeFile, loadCore } from "../../src/entries/load-core.js";

const { core, script } = loadCore(pathToFileURL("dist/").href);
const { main } = await core.commandLine();
const scratch = mkdtempSync(join(tmpdir(), "chartwright-build-"));
for (const file of ["column.png", "line.svg", "scatter.svg"]) {
  process.argv = [
    process.execPath,
    "cli",
    "render",
    `specs/basics/${file.split(".")[0]}.json`,
    "-o",
    join(scratch, file),
  ];
  await main();
}
const values = ["a", "b"].flatMap((x) => ["c", "d"].map((part) => ({ x, part, y: 1 })));
await core.library.render({ type: "column", category: "x", value: "y", stack: "part", data: { values } });
rmSync(scratch, { recursive: true });
writeFileSync(join("dist", bytecodeFile), script.createCachedData());
