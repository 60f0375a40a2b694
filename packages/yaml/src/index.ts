export { formatProblem, type Problem, ProblemsError } from "./problems.js";
export { type Path, readYaml, type YamlFile } from "./read.js";
