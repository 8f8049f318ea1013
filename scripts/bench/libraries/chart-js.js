import { Chart } from "chart.js/auto";
import { clearCanvas, encodePNG, font } from "../canvas.js";
import { months, regions } from "../data.js";

Chart.defaults.font.family = font;

const axis = (text, more) => ({ title: { display: true, text }, ...more });
const numbers = () => ({ x: axis("x", { type: "linear" }), y: axis("y") });
const background = {
  id: "background",
  beforeDraw({ ctx, width, height }) {
    ctx.fillStyle = "#fff";
    ctx.fillRect(0, 0, width, height);
  },
};

const configs = {
  columns: (rows) => ({
    type: "bar",
    data: {
      labels: months,
      datasets: regions.map((label) => ({
        label,
        data: rows.filter((row) => row.region === label).map((row) => row.sales),
      })),
    },
    options: { scales: { x: axis("month", { stacked: true }), y: axis("sales", { stacked: true }) } },
  }),
  line: (data) => ({
    type: "line",
    data: { datasets: [{ data, borderWidth: 1, pointRadius: 0 }] },
    options: { parsing: false, normalized: true, spanGaps: true, scales: numbers() },
  }),
  scatter: (data) => ({
    type: "scatter",
    data: { datasets: [{ data, pointRadius: 1, borderWidth: 0, backgroundColor: "#2468b459" }] },
    // With `parsing: false` Chart.js takes the rows to be sorted by x, which these are not.
    options: { scales: numbers() },
  }),
};

export function draw(chart, format, rows) {
  const { type, data, options } = configs[chart](rows);
  const plugins = {
    title: { display: true, text: "Benchmark" },
    legend: { display: chart === "columns" },
    decimation: { enabled: chart === "line", algorithm: "min-max" },
  };
  const view = new Chart(clearCanvas(), {
    type,
    data,
    options: { ...options, animation: false, responsive: false, events: [], plugins },
    plugins: [background],
  });
  const output = encodePNG();
  view.destroy();
  return output;
}
