// The two esbuild plugins that decide what a page downloads at once, and what only when a chart needs it.
import { relative, resolve, sep } from "node:path";
import type { OnResolveArgs, Plugin } from "esbuild";
import { readSchema } from "../generate/schema.js";

/** The modules that src/embed/stand-ins.ts stands in for, each with the files whose import of it is diverted. */
const diverted: Record<string, RegExp> = {
  "src/marks/index.ts": /^src\//,
  "src/guides/index.ts": /^src\/normalize\/index\.ts$/,
  "src/layout/annotations.ts": /^src\/layout\/index\.ts$/,
  "src/layout/space/index.ts": /^src\/layout\/index\.ts$/,
  "src/layout/table/index.ts": /^src\/layout\/index\.ts$/,
  "src/plugins/graphics.ts": /^src\/layout\/index\.ts$/,
  "src/spec/schema-errors.ts": /^src\/spec\/validate\.ts$/,
  "src/spec/validator.generated.ts": /^src\/spec\/validate\.ts$/,
};

const fromRoot = (path: string): string => relative(".", path).replaceAll(sep, "/");
const targetOf = ({ resolveDir, path }: OnResolveArgs): string => fromRoot(resolve(resolveDir, path));

/** Cuts the compiler's imports of its optional parts, which src/embed/parts.ts then loads with `import()`. */
export function standIns(): Plugin {
  return {
    name: "stand-ins",
    setup(build) {
      const rules = JSON.stringify(readSchema(), (key, value) =>
        /^default/.test(key) || (/^(description|title)$/.test(key) && typeof value === "string")
          ? undefined
          : value,
      );
      build.initialOptions.define = { SCHEMA_RULES: JSON.stringify(rules) };
      build.onResolve({ filter: /^\./, namespace: "file" }, (args) =>
        diverted[targetOf(args).replace(/\.js$/, ".ts")]?.test(fromRoot(args.importer))
          ? { path: resolve("src/embed/stand-ins.ts") }
          : undefined,
      );
    },
  };
}

/**
 * esbuild makes a chunk for each combination of entry points that share code, which would scatter the
 * compiler over dozens of files. If every lazy module imports the whole of `entry`, it stays in one.
 */
export function oneCore(entry: string): Plugin {
  return {
    name: "one-core",
    setup(build) {
      build.onResolve({ filter: /^\./, namespace: "file" }, (args) =>
        args.kind === "dynamic-import" ? { path: targetOf(args), namespace: "lazy" } : undefined,
      );
      build.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
        contents: `import "./${entry}"; export * from "./${path}";`,
        resolveDir: resolve("."),
      }));
    },
  };
}
