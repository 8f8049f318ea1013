export default {
  graphics: {
    letterhead: {
      before(g, { width }) {
        g.rect({ x: 0, y: 0, width, height: 5, fill: "#b8392f" });
      },
      after(g, { width }) {
        g.path({ d: `M${width - 96} 18h72a8 8 0 0 1 8 8v8a8 8 0 0 1-8 8h-72z`, stroke: "#b8392f" });
        g.ellipse({ cx: width - 84, cy: 30, rx: 3, ry: 3, fill: "#b8392f" });
        g.text({ x: width - 74, y: 34.5, text: "DRAFT", size: 13, bold: true, fill: "#b8392f" });
      },
    },
  },
};
