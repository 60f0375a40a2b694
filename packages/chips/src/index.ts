export { chips, chipsByName } from "./list.js";
export { type ChipMatch, chipNamed, findChip } from "./names.js";
export { type ChipChoice, definitionOf } from "./outside.js";
