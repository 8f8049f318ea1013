// One HTML file that needs no network: the picture, and a script that brings it to life.
import { readFileSync } from "node:fs";
import { escapeText } from "../backends/markup.js";
import { toSVG } from "../backends/svg.js";
import type { Chart } from "../compile.js";
import { hintDefaults } from "../spec/defaults.generated.js";
import { hintShapes } from "./html/hint-shapes.js";
import { portable } from "./html/portable.js";
import { packageFile } from "./package-files.js";

export function toHTML(chart: Chart): string {
  const { theme, spec } = chart.env;
  const svg = toSVG(chart);
  const content = portable(chart, svg);
  const script = readFileSync(packageFile(`dist/page/${content ? "live" : "still"}.js`), "utf8");
  // In a script element, only an angle bracket can end the text early.
  const json = JSON.stringify(content ?? hintSettings(chart)).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="${escapeText(spec.locale ?? "en")}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(chart.layout.scene.title)}</title>
<style>
body { margin: 0; background: ${theme.background}; }
#chart { position: relative; max-width: ${chart.width}px; margin: 0 auto; }
#chart > svg { display: block; width: 100%; height: auto; }
.hints { position: absolute; top: 0; }
</style>
</head>
<body>
<main id="chart">
${svg}${content ? "" : hintShapes(chart)}</main>
<script id="content" type="application/json">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}

function hintSettings({ env: { theme, spec } }: Chart): object {
  return {
    colors: { text: theme.text, background: theme.background, border: spec.hint?.borderColor ?? theme.axis },
    offset: { ...hintDefaults.offset, ...spec.hint?.offset },
    linkOffset: { ...hintDefaults.linkOffset, ...spec.hint?.linkOffset },
  };
}
