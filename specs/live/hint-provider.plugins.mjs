export default {
  hints: {
    distance: ({ category, value }) => [category, `${value} km`, `${Math.round(value / 1.609344)} miles`],
  },
};
