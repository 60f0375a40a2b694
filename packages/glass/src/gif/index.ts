export { GifRecorder } from "./recorder.js";
