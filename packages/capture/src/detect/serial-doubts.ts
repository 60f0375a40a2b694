import type { InterfaceName } from "@lcdkit/core";
import type { Marker } from "./data-command.js";
import type { Signal } from "./probe.js";
import { type Assignment, type Doubt, percent } from "./reading.js";
import { isCalled, type Search } from "./search.js";
import type { Selection } from "./select.js";

/** A chip select that is low for less than this share of the clocks leaves traffic out. */
const WHOLE_BUS = 0.9;

/** What the finders of a serial bus came close to choosing. */
export interface Rivals {
  readonly data: Signal | undefined;
  readonly selection: Selection | undefined;
  readonly marker: Marker | undefined;
  readonly interface: InterfaceName | undefined;
}

export function doubtsOf(search: Search, name: InterfaceName, signals: Assignment, rivals: Rivals): Doubt[] {
  const { asked, spec } = search;
  const { clk, data, cs, dc } = signals;
  const { marker, selection } = rivals;
  const doubts: Doubt[] = [];
  const of = (signal: Signal | undefined): string => (signal ? search.nameOf(signal) : "");
  const add = (reason: string, changes: Assignment, other: InterfaceName = name): void => {
    const kept = Object.entries(signals).filter(([, signal]) => !Object.values(changes).includes(signal));
    doubts.push({
      reason,
      other: { interface: other, signals: { ...Object.fromEntries(kept), ...changes } },
    });
  };

  if (rivals.data) add(`the data could be on ${of(data)} or ${of(rivals.data)}`, { data: rivals.data });
  if (data && !isCalled(search, data, "data") && search.isNamed(data, "miso"))
    doubts.push({
      reason: `the only data line is ${of(data)}, whose name says that it carries the device's answers`,
    });

  const isSure = !cs || search.given("cs") || search.isNamed(cs, "display") || selection?.flaw === "stuck";
  const coverage = selection?.coverage ?? 1;
  if (selection?.rival)
    add(`chip select could be ${of(cs)} or ${of(selection.rival)}`, { cs: selection.rival });
  else if (!isSure && coverage < WHOLE_BUS)
    add(
      `${of(cs)} is high for ${percent(1 - coverage)} of the clocks, which were taken as another device's`,
      { cs: undefined },
    );

  if (dc && marker?.rival) add(`D/C could be ${of(dc)} or ${of(marker.rival)}`, { dc: marker.rival });
  const mayLackLine = !asked && (!spec || spec.interfaces.spi3);
  if (marker?.isGuess && name !== "serial9" && mayLackLine)
    add(
      `${of(marker.signal)} may or may not be a D/C line`,
      { dc: dc ? undefined : marker.signal },
      dc ? "spi3" : "spi4",
    );

  if (rivals.interface) add("the words could have 8 or 9 bits", {}, rivals.interface);
  if (!cs && !dc && !asked && /scl\b/i.test(of(clk)) && /sda\b/i.test(of(data)))
    add(
      `${of(clk)} and ${of(data)} are named like I2C lines, but they hold no proper I2C transfers`,
      { scl: clk, sda: data },
      "i2c",
    );
  return doubts;
}
