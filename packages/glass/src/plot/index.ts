export { waveformCsv, waveformVcd } from "./tables.js";
export { type TemperatureOptions, type TemperaturePoint, temperatureSvg } from "./temperature-svg.js";
export { type WaveformOptions, waveformSvg } from "./waveform-svg.js";
