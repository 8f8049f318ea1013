// Times Chartwright and its peers on the same work, and prints Markdown tables. The pictures are left in out/bench.
// Usage: npm run bench -- [--cpu] [--alone] [WORD…]
//   --cpu    counts processor time, which a busy machine disturbs less than the clock
//   --alone  leaves the peers out
//   WORD     keeps the rows whose name holds it
import { execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { walk } from "./data.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const flag = { type: "boolean" };
const { values: flags, positionals: words } = parseArgs({
  options: { cpu: flag, alone: flag },
  allowPositionals: true,
});
const folder = here("../../out/bench");
const peers = { "vega-lite": "Vega-Lite", echarts: "ECharts", "chart-js": "Chart.js" };

const contests = [
  { name: "Stacked columns, 12 × 5, SVG", chart: "columns", format: "svg" },
  { name: "Stacked columns, 12 × 5, PNG", chart: "columns", format: "png" },
  { name: "Line of 1,000,000 rows, SVG", chart: "line", format: "svg" },
  { name: "Line of 1,000,000 rows, PNG", chart: "line", format: "png" },
  { name: "Scatter of 100,000 rows, PNG", chart: "scatter", format: "png" },
  { name: "New process to SVG file", format: "svg" },
  { name: "New process to PNG file", format: "png" },
];
const further = [
  { name: "Line of 1,000,000 points in typed arrays, SVG", chart: "line", format: "svg", points: 1e6 },
  { name: "Line of 1,000,000 points in typed arrays, PNG", chart: "line", format: "png", points: 1e6 },
  { name: "Line of 10,000,000 points in typed arrays, SVG", chart: "line", format: "svg", points: 1e7 },
  { name: "Line of 10,000,000 points in typed arrays, PNG", chart: "line", format: "png", points: 1e7 },
  { name: "Scatter of 100,000 rows, SVG", chart: "scatter", format: "svg" },
  { name: "Surface, 100 × 100, SVG", chart: "surface", format: "svg" },
  { name: "Surface, 100 × 100, PNG", chart: "surface", format: "png" },
  { name: "Line from a CSV file of 1,000,000 rows, PNG", chart: "line", format: "png", file: "walk.csv" },
  { name: "Each of 1,000 stacked columns in one process, PNG", chart: "columns", format: "png", runs: 1e3 },
  { name: "Each of 10,000 stacked columns in one process, PNG", chart: "columns", format: "png", runs: 1e4 },
];

const wanted = ({ name }) =>
  words.length === 0 || words.some((word) => name.toLowerCase().includes(word.toLowerCase()));
const figure = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const outputOf = ({ name, format }, library) =>
  `${name.toLowerCase().replace(/,/g, "").replace(/\W+/g, "-")}-${library}.${format}`;

function heading(...cells) {
  console.log();
  row(...cells);
  row("---", ...cells.slice(1).map(() => "---:"));
}

function node(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stderr}`);
  return stdout;
}

function measure(work, library, seconds) {
  const job = { ...work, library, seconds, cpu: flags.cpu, output: outputOf(work, library) };
  return JSON.parse(node("--max-old-space-size=4096", here("measure.js"), JSON.stringify(job)));
}

/**
 * Each library's best of three processes. They take turns, so that a slow moment costs all alike.
 * One that takes over half a second a chart is not run again.
 */
function warmCharts(work, libraries, seconds) {
  const times = libraries.map(() => Infinity);
  for (let round = 0; round < 3; round++) {
    libraries.forEach((library, i) => {
      if (round === 0 || times[i] < 500) times[i] = Math.min(times[i], measure(work, library, seconds).time);
    });
  }
  return times;
}

/** The median of 21 new processes for each library, which also take turns. */
function firstCharts(work, libraries) {
  const times = libraries.map(() => []);
  for (let run = 0; run < 21; run++) {
    libraries.forEach((library, i) => {
      const start = performance.now();
      const used = Number(node(here("first-chart.js"), library, work.format, outputOf(work, library)));
      times[i].push(flags.cpu ? used : performance.now() - start);
    });
  }
  return times.map((list) => list.sort((a, b) => a - b)[10]);
}

function compare(work) {
  // Chart.js cannot write SVG.
  const rivals = flags.alone
    ? []
    : Object.keys(peers).filter((peer) => peer !== "chart-js" || work.format !== "svg");
  const libraries = ["chartwright", ...rivals];
  // A small chart runs much code briefly, so it takes a thousand of them to warm the compiler up.
  const seconds = work.chart === "columns" ? 6 : 3;
  const [ours, ...theirs] = work.chart ? warmCharts(work, libraries, seconds) : firstCharts(work, libraries);
  const cells = Object.keys(peers).map((peer) =>
    rivals.includes(peer) ? figure(theirs[rivals.indexOf(peer)]) : "–",
  );
  const ratio = (times) => (flags.alone ? "–" : `${(Math.min(...times) / ours).toFixed(1)}×`);
  const packs = !flags.alone && ["line", "scatter"].includes(work.chart);
  const [packed] = packs ? warmCharts({ ...work, packed: true }, ["echarts"], seconds) : [Infinity];
  row(
    work.name,
    figure(ours),
    ...cells,
    ratio(theirs),
    packs ? figure(packed) : "–",
    ratio([...theirs, packed]),
  );
}

function measureAlone(work) {
  if (work.file) {
    const { x, y } = walk(1e6);
    writeFileSync(
      `${folder}/${work.file}`,
      `x,y\n${Array.from(x, (at, i) => `${at},${y[i].toFixed(3)}\n`).join("")}`,
    );
  }
  const { time, megabytes } = measure(work, "chartwright", 1.5);
  if (work.file) rmSync(`${folder}/${work.file}`);
  const kilobytes = readFileSync(`${folder}/${outputOf(work, "chartwright")}`).length / 1000;
  row(work.name, figure(time), figure(megabytes), figure(kilobytes));
}

mkdirSync(folder, { recursive: true });
if (!flags.alone && !existsSync(here("node_modules")))
  execSync("npm install --no-audit --no-fund", { cwd: here("."), stdio: ["ignore", 2, 2] });

const versions = Object.entries(JSON.parse(readFileSync(here("package.json"), "utf8")).dependencies);
console.log(
  `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ${process.platform}, Node ${process.versions.node}; ` +
    `${versions.map((entry) => entry.join(" ")).join(", ")}. Times are ${flags.cpu ? "processor" : "elapsed"} milliseconds.`,
);
if (contests.some(wanted))
  heading("Work", "Chartwright", ...Object.values(peers), "Lead", "ECharts, packed", "Lead, counting packed");
contests.filter(wanted).forEach(compare);
if (further.some(wanted)) heading("Work", "Time", "Peak memory (MB)", "Output (kB)");
further.filter(wanted).forEach(measureAlone);
