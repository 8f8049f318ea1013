const isLow = (point) => point.value < 7;

export default {
  hints: { stockLevel: (point) => [point.category, isLow(point) ? "Restock" : "In stock"] },
  labels: { flagLow: (point, text) => (isLow(point) ? `${text}: restock` : text) },
  formats: { pallets: (value) => `${value} plt` },
};
