// Times one library on one piece of work, in a process of its own, and prints the result as JSON.
import { writeFileSync } from "node:fs";
import { rowsFor, walk } from "./data.js";

const { library, chart, format, points, file, packed, cpu, seconds, runs, output } = JSON.parse(
  process.argv[2],
);
const { draw } = await import(`./libraries/${library}.js`);

const input = () => (file ? { file } : points ? { columns: walk(points) } : rowsFor[chart]());

function now() {
  if (!cpu) return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const times = [];
let result;
let spent = 0;
// Slow work gets five runs if they fit in twice the allowance.
const hasTime = () => spent < seconds * 1000 || (times.length < 5 && spent < seconds * 2000);
while (runs ? times.length < runs : hasTime()) {
  const began = now();
  const data = input();
  const start = now();
  result = await draw(chart, format, data, packed);
  times.push(now() - start);
  spent += now() - began;
  // Native memory is released between turns of the event loop.
  await new Promise(setImmediate);
}
writeFileSync(output, result);

// The first half of the runs warms the compiler up.
const warm = times.slice(times.length >> 1).sort((a, b) => a - b);
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ time: warm[warm.length >> 1], runs: times.length, megabytes }));
