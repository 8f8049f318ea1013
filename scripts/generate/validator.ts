import { _, Ajv } from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import { readSchema } from "./schema.js";

const annotations = new Set(["description", "default", "title", "defaultSnippets"]);

/** Drops what only editors read. A key of `properties` is a name, whatever it is called. */
function withoutAnnotations(node: unknown, keysAreNames = false): unknown {
  if (Array.isArray(node)) return node.map((item) => withoutAnnotations(item));
  if (typeof node !== "object" || node === null) return node;
  return Object.fromEntries(
    Object.entries(node)
      .filter(([key]) => keysAreNames || !annotations.has(key))
      .map(([key, value]) => [
        key,
        withoutAnnotations(value, !keysAreNames && (key === "properties" || key === "definitions")),
      ]),
  );
}

/** Ajv's standalone code, so that neither Ajv nor `new Function` is needed at run time. */
export function validatorSource(): string {
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    messages: false,
    inlineRefs: false,
    loopEnum: 4,
    allowUnionTypes: true,
    strictTypes: false,
    formats: { "css-color": () => true },
    code: { source: true, esm: true, formats: _`formats` },
  });
  const code = standalone
    .default(ajv, ajv.compile(withoutAnnotations(readSchema()) as object))
    // Diagnostics do not read these members of an error, and they are a third of the code.
    .replace(/schemaPath: ?"[^"]*",/g, "")
    .replace(/,schema: ?(?:false|schema\d+(?:\.\w+|\[[^\]]+\])*)(?=,parentSchema)/g, "")
    .replace(
      /if\(vErrors === null\)\{vErrors = \[(err\d+)\];\}else \{vErrors\.push\(\1\);\}/g,
      "(vErrors??=[]).push($1);",
    )
    .replace(/require\("ajv\/dist\/runtime\/ucs2length"\)\.default/g, "(text) => [...text].length")
    // Every enum holds primitives, which need no deep comparison.
    .replace(/require\("ajv\/dist\/runtime\/equal"\)\.default/g, "(a, b) => a === b");
  if (code.includes("require(")) throw new Error("The validator must not depend on Ajv's runtime.");
  return `import { isColor } from "../theme/color.js";\nconst formats = { "css-color": isColor };\n${code}\n`;
}
