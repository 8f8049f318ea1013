import type { Mark } from "./mark.js";

export const unbuilt: Mark = {
  roles: {},
  coordinates: "polar",
  prepare: ({ env, pointer }) =>
    env.report.fail("unsupported", pointer("type"), "This type is not built yet."),
  draw() {},
};
