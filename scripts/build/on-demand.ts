// The esbuild plugins that decide what is loaded at once, and what only when a chart needs it.
import { relative, resolve, sep } from "node:path";
import type { OnResolveArgs, Plugin } from "esbuild";
import { readSchema } from "../generate/schema.js";

const validator = { "src/spec/validator.generated.ts": /^src\/spec\/validate\.ts$/ };

/** The modules that src/embed/stand-ins.ts stands in for, each with the files whose import of it is diverted. */
const diverted: Record<string, RegExp> = {
  "src/marks/index.ts": /^src\//,
  "src/guides/index.ts": /^src\/normalize\/index\.ts$/,
  "src/layout/annotations.ts": /^src\/layout\/index\.ts$/,
  "src/layout/space/index.ts": /^src\/layout\/index\.ts$/,
  "src/layout/table/index.ts": /^src\/layout\/index\.ts$/,
  "src/plugins/graphics.ts": /^src\/layout\/index\.ts$/,
  "src/spec/schema-errors.ts": /^src\/spec\/validate\.ts$/,
  ...validator,
};

const fromRoot = (path: string): string => relative(".", path).replaceAll(sep, "/");
const targetOf = ({ resolveDir, path }: OnResolveArgs): string => fromRoot(resolve(resolveDir, path));

/** Sends the imports that `table` lists to `standIn`, and gives it the schema to check specs against. */
function divert(table: Record<string, RegExp>, standIn: string): Plugin {
  return {
    name: "divert",
    setup(build) {
      const forEditors = (key: string, value: unknown): boolean =>
        /^default/.test(key) || (/^(description|title)$/.test(key) && typeof value === "string");
      const rules = JSON.stringify(readSchema(), (key, value) =>
        forEditors(key, value) ? undefined : value,
      );
      build.initialOptions.define = { ...build.initialOptions.define, SCHEMA_RULES: JSON.stringify(rules) };
      build.onResolve({ filter: /^\./, namespace: "file" }, (args) =>
        table[targetOf(args).replace(/\.js$/, ".ts")]?.test(fromRoot(args.importer))
          ? { path: resolve(standIn) }
          : undefined,
      );
    },
  };
}

/** Cuts the compiler's imports of its optional parts, which src/embed/parts.ts then loads with `import()`. */
export const standIns = (): Plugin => divert(diverted, "src/embed/stand-ins.ts");

/** Keeps the generated validator, which is a third of the code, out of Node's start-up. */
export const lateValidator = (): Plugin => divert(validator, "src/node/late-validator.ts");

/**
 * esbuild makes a chunk for each combination of entry points that share code, which would scatter the
 * compiler over dozens of files. If every lazy entry point imports the whole of `core`, it stays in one.
 */
export function oneCore(core: string): Plugin {
  return {
    name: "one-core",
    setup(build) {
      build.onResolve({ filter: /^core$/ }, () => ({ path: resolve(core), sideEffects: true }));
      build.onResolve({ filter: /^\./, namespace: "file" }, (args) =>
        args.kind === "dynamic-import" ? { path: targetOf(args), namespace: "lazy" } : undefined,
      );
      build.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
        contents: `import "core"; export * from "./${path}";`,
        resolveDir: resolve("."),
      }));
    },
  };
}
