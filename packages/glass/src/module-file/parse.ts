import type { ChipSpec } from "@lcdkit/core";
import { type Problem, ProblemsError, readYaml, type YamlFile } from "@lcdkit/yaml";
import type { Fault, ModulePath } from "../fault.js";
import { moduleFaults } from "../faults.js";
import type { Module } from "../module.js";
import { modulePresets } from "../presets/index.js";
import { expandDigits, groupFaults, pathOfStroke } from "./digits.js";
import { type ModuleFile, moduleSchema } from "./schema.js";

/**
 * Reads a module file, YAML or JSON, and checks it against the chip if one is given.
 * Throws an `InputError` that lists every fault with its line and cause.
 */
export function parseModule(content: Uint8Array | string, file: string, spec?: ChipSpec): Module {
  const yaml = readYaml(content, file, moduleSchema, { textKeys: ["name", "chip", "variant"] });
  const source = yaml.value ?? soundPart(yaml.raw);
  const groups = source.segments?.digits ?? [];
  const listFaults = [...groupFaults(groups)];
  const listed = listFaults.some(({ rule }) => rule === "size") ? [] : expandDigits(groups);

  const { $schema, version, extends: presetName, segments, ...own } = source;
  const preset = presetName ? modulePresets[presetName] : undefined;
  const digits = segments?.digits ? listed.map(({ digit }) => digit) : (preset?.segments?.digits ?? []);
  const module: Module = {
    ...preset,
    name: file.replace(/^.*[\\/]|\.[^.\\/]*$/g, ""),
    ...own,
    ...(segments && { segments: { ...(segments.digits ? {} : preset?.segments), ...segments, digits } }),
  };

  /** Where a value of the module came from: its own key, an entry of the list of digits, or the preset. */
  const originOf = (path: ModulePath): ModulePath => {
    const [key = "", list, index, , stroke] = path;
    if (list !== "digits") return key in source ? path : ["extends"];
    const entry = listed[Number(index)]?.entry ?? -1;
    const group = groups[entry];
    return group ? [key, list, entry, ...pathOfStroke(group, stroke)] : ["extends"];
  };
  const faults = moduleFaults(module, spec)
    .filter(({ rule }) => rule !== "no-shapes" || listFaults.length === 0)
    .map((fault) => ({ ...fault, path: originOf(fault.path), other: fault.other && originOf(fault.other) }));
  const problems = [...yaml.problems, ...problemsOf([...listFaults, ...faults], yaml)];
  if (problems.length > 0) throw new ProblemsError(problems);
  return module;
}

/** The chip that a module file implies. The file's faults are left for `parseModule` to report. */
export function chipOfModuleFile(content: Uint8Array | string, file: string): string | undefined {
  const { chip, extends: preset = "" } = soundPart(readYaml(content, file, moduleSchema).raw);
  return chip ?? modulePresets[preset]?.chip;
}

/** The keys of a refused file that are right in themselves, so that one run finds their faults too. */
function soundPart(raw: unknown): ModuleFile {
  const sound = Object.entries(raw ?? {}).filter(
    ([key, value]) =>
      Object.hasOwn(moduleSchema.shape, key) && moduleSchema.safeParse({ version: 1, [key]: value }).success,
  );
  return moduleSchema.parse({ version: 1, ...Object.fromEntries(sound) });
}

/** One slip in an entry spoils every digit that the entry makes, so a rule is reported once for each entry. */
function problemsOf(faults: readonly Fault[], { placeOf }: YamlFile<ModuleFile>): Problem[] {
  const problems = new Map<string, Problem>();
  for (const { rule, message, path, other } of faults) {
    const perEntry = path[1] === "digits" && (rule === "outside-chip" || rule === "shared-output");
    const key = perEntry ? `${rule} ${path[2]}` : `${message} ${path.join()}`;
    if (problems.has(key)) continue;
    const clash = other && { other: { message: "The first is here.", place: placeOf(other) } };
    problems.set(key, { rule, message, place: placeOf(path), ...clash });
  }
  return [...problems.values()];
}
