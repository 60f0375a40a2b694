export { fileSource } from "./file-source.js";
export { nodeInflate } from "./inflate.js";
export { streamSource } from "./stream-source.js";
