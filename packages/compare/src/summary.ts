import {
  type ChipDefinition,
  channelsOf,
  createPicture,
  type FieldValue,
  type FindingCode,
  type Geometry,
  type InterfaceName,
  interfaceNames,
  type Purpose,
  purposes,
  type Ratings,
  wireBytes,
} from "@lcdkit/core";

export interface InterfaceSummary {
  readonly name: InterfaceName;
  /** The highest clock or strobe rate, in hertz. */
  readonly topSpeed?: number;
  /** The words that the chip's driver sends for one full frame, and the seconds that they take at top speed. */
  readonly frameBytes: number;
  readonly frameSeconds?: number;
}

/** One chip's facts, from its spec, its model and its driver. */
export interface ChipSummary {
  readonly chip: string;
  readonly title: string;
  /** Other names of the chip, and displays that have it. */
  readonly soldAs?: readonly string[];
  readonly geometry: Geometry;
  readonly colours: number;
  readonly drive: string;
  readonly ratings: Ratings;
  readonly interfaces: readonly InterfaceSummary[];
  readonly features: readonly Purpose[];
  readonly afterReset: {
    /** Why nothing is shown yet. */
    readonly blankBecause: readonly FindingCode[];
    readonly frameRate: number;
    readonly registers: Readonly<Record<string, FieldValue | null>>;
  };
}

const clocksForEachWord: Record<InterfaceName, number> = {
  serial9: 9,
  spi4: 8,
  spi3: 8,
  i2c: 9,
  8080: 1,
  6800: 1,
};

async function summariseInterface(
  definition: ChipDefinition,
  name: InterfaceName,
): Promise<InterfaceSummary> {
  let frameBytes = 0;
  const driver = definition.createDriver({
    interface: name,
    transfer: (events) => {
      frameBytes += wireBytes(events);
      return new Uint8Array(0);
    },
  });
  // A driver that knows nothing of the RAM yet sends all of it.
  await driver.draw(createPicture(driver.width, driver.height));
  const { timing, highSpeedTiming = timing } = definition.spec.interfaces[name] ?? {};
  if (!highSpeedTiming?.clockPeriod) return { name, frameBytes };
  const topSpeed = 1e9 / highSpeedTiming.clockPeriod;
  return { name, topSpeed, frameBytes, frameSeconds: (frameBytes * clocksForEachWord[name]) / topSpeed };
}

export async function summarise(definition: ChipDefinition): Promise<ChipSummary> {
  const { spec, reference } = definition;
  const chip = definition.create();
  const used = spec.commands.flatMap((command) => command.purposes);
  const names = interfaceNames.filter((name) => name in spec.interfaces);
  return {
    chip: spec.name,
    title: spec.title,
    soldAs: reference.soldAs,
    geometry: spec.geometry,
    colours: spec.geometry.levels ** channelsOf(spec.geometry),
    drive: reference.drive.summary,
    ratings: spec.ratings,
    interfaces: await Promise.all(names.map((name) => summariseInterface(definition, name))),
    features: (Object.keys(purposes) as Purpose[]).filter((purpose) => used.includes(purpose)),
    afterReset: {
      blankBecause: chip
        .findings()
        .filter(({ severity }) => severity === "error")
        .map(({ code }) => code),
      frameRate: chip.display().frameRate,
      registers: chip.state(),
    },
  };
}
