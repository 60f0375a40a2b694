export { type BuildOptions, buildSketch } from "./build-sketch.js";
