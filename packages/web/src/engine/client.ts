import { wrap } from "comlink";
import type { Engine } from "./engine.js";
import workerPath from "./worker.ts?worker&url";

// A worker that starts from a blob inherits the page's Content-Security-Policy; one from a file would have none.
const starter = `import ${JSON.stringify(new URL(workerPath, import.meta.url).href)};`;

export const worker = new Worker(URL.createObjectURL(new Blob([starter], { type: "text/javascript" })), {
  type: "module",
});

/** The engine, which runs in the worker. */
export const engine = wrap<Engine>(worker);
