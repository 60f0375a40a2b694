export { chipOfModuleFile, parseModule } from "./parse.js";
export { moduleJsonSchema } from "./schema.js";
