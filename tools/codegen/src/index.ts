export { type Problem, ProblemsError } from "@lcdkit/yaml";
export { emitHeader } from "./emit-header.js";
export { emitPage } from "./emit-page.js";
export { type GenerateOptions, generate } from "./generate.js";
export { loadSpec } from "./load.js";
export { type Spec, specJsonSchema } from "./schema.js";
export { emitTypeScript } from "./typescript/emit.js";
