export default {
  mapHints: {
    invitation: (text, point) => `${text}\nOpen the ${point.category} queue`,
  },
};
