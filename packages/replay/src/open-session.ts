import type { ByteSource, Traffic } from "@lcdkit/capture";
import { definitionOf } from "@lcdkit/chips";
import type { Identification } from "@lcdkit/compare";
import {
  type Chip,
  type ChipDefinition,
  type ChipOptions,
  type ChipSpec,
  InputError,
  specFor,
  strappedInterface,
} from "@lcdkit/core";
import type { Bench } from "@lcdkit/diagnose";
import { checkModuleFits, defaultModule, type Module, presetsFor, specUnder, wiringOf } from "@lcdkit/glass";
import { namedChip, recogniseTraffic, strappedPins, UnknownChipError } from "./choose-chip.js";
import { isFirmware, openInput } from "./open-input.js";
import type { ReplayOptions } from "./options.js";
import { type Input, Session } from "./session.js";

/** Opens traces, captures or firmware, and chooses the chip. Nothing is played yet. Bad input throws an `InputError`. */
export async function openSession(
  sources: readonly ByteSource[],
  options: ReplayOptions = {},
): Promise<Session> {
  const { chip: name, module: givenModule, channels, inflate, firmware, ...chipOptions } = options;
  let definition = name === undefined ? undefined : definitionOf(name);
  const moduleAt = { file: typeof givenModule === "function" ? givenModule.file : undefined };
  const implied = definition || !givenModule?.chip ? undefined : definitionOf(givenModule.chip, moduleAt);
  const open = async (source: ByteSource, known: ChipSpec | undefined): Promise<Input> => {
    const preferred = (known && strappedInterface(known, options.pins)) ?? undefined;
    const opening = { interface: options.interface, channels, inflate, firmware, spec: known, preferred };
    return { name: source.name, traffic: await openInput(source, opening) };
  };
  const inputs: Input[] = [];
  const trafficsNow = (): Traffic[] => inputs.map(({ traffic }) => traffic);
  for (const source of sources) {
    inputs.push(await open(source, (definition ?? implied)?.spec));
    if (name === undefined) definition = namedChip(trafficsNow());
  }
  let identification: Identification | undefined;
  definition ??= implied;
  if (!definition) {
    const recognition = await recogniseTraffic(trafficsNow(), options.pins);
    identification = recognition.identification;
    if (!identification.winner) {
      const doubts = trafficsNow().flatMap((traffic) => (isFirmware(traffic) ? traffic.doubts : []));
      throw new UnknownChipError(
        { ...recognition, findings: [...recognition.findings, ...doubts] },
        sources[0]?.name,
      );
    }
    definition = definitionOf(identification.winner);
    // Words of the wrong length look like another interface, until they are read as this chip reads them.
    for (const [index, source] of sources.entries()) {
      const found = inputs[index]?.traffic.wiring?.interface;
      if (found && !definition.spec.interfaces[found]) inputs[index] = await open(source, definition.spec);
    }
  }
  const traffics = trafficsNow();

  const { spec } = definition;
  const module =
    typeof givenModule === "function"
      ? await givenModule(spec)
      : (givenModule ?? defaultModule(specFor(spec, options.variant)));
  checkModuleFits(module, spec);
  const [only, ...others] = traffics;
  const optionsUnder = (module: Module): ChipOptions => ({
    ...chipOptions,
    interface: options.interface ?? (others.length === 0 ? only?.wiring?.interface : undefined),
    pins: { ...identification?.ranking[0]?.pins, ...strappedPins(traffics, spec, options.pins) },
    visible: module.window,
    dividerRatio: options.dividerRatio ?? module.dividerRatio,
    variant: module.variant === undefined ? options.variant : specUnder(module, spec).variant,
    judgesContrast: module.crystal ? false : undefined,
    panel: wiringOf(module, spec),
  });
  const chip = createChip(definition, optionsUnder(module));
  for (const [index, { name, traffic }] of inputs.entries()) {
    if (isFirmware(traffic))
      inputs[index] = { name, traffic: await traffic.connectedTo(() => definition.create(chip.options)) };
  }
  const otherModules: Bench["otherModules"] = () =>
    (givenModule ? [] : presetsFor(spec))
      .filter(({ name }) => name !== module.name)
      .map((other) => ({ module: other, options: optionsUnder(other) }));
  return new Session(definition, chip, { module, otherModules }, inputs, identification);
}

/** Plays traces or captures, in order, into one chip. */
export async function replay(sources: readonly ByteSource[], options: ReplayOptions = {}): Promise<Session> {
  const session = await openSession(sources, options);
  await session.play();
  return session;
}

/** Here options come from users, so a bad one is bad input. */
function createChip(definition: ChipDefinition, options: ChipOptions): Chip {
  try {
    return definition.create(options);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}
