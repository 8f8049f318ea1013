export { unbuilt as dial } from "./unbuilt.js";
