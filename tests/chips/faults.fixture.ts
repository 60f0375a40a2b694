import { formatTrace, sourceOf } from "@lcdkit/capture";
import { frame } from "@lcdkit/core";
import { toMessage } from "@lcdkit/core/codec";
import { WireEncoder } from "@lcdkit/core/wire";
import { openSession } from "@lcdkit/replay";
import { noisePicture } from "./traffic.fixture.js";

const SEED = Number(process.env.SEED ?? 8833);
/** A colour frame as pin changes takes seconds, and its start shows as much as the whole. */
const MOST_PIXEL_BYTES = 1100;

/** What a chip's own driver sends to show some noise on the default module: commands, waits and resets. */
export async function driverSteps(definition) {
  const { chip, module } = await openSession([sourceOf("wait 1ms", "idle.trace")], { chip: definition });
  const steps = [];
  chip.listen(({ definition: command, command: { data }, bytes, index }) => {
    if (steps.at(-1)?.index !== index) steps.push({ index, command, bytes, data: [] });
    if (data) steps.at(-1).data.push(...data.subarray(0, MOST_PIXEL_BYTES - steps.at(-1).data.length));
  });
  const transfer = (events) =>
    Uint8Array.from(
      events.flatMap((event) => {
        if (event.kind === "wait" || event.kind === "reset") steps.push(event);
        return [...chip.send(event)];
      }),
    );
  const { panel, variant } = chip.options;
  const driver = definition.createDriver(
    { interface: chip.interface, transfer },
    { panel, variant, visible: module.window },
  );
  await driver.start(noisePicture(definition.spec, driver, SEED));
  return steps;
}

export function eventsOf(spec, steps, interfaceName) {
  return steps.flatMap((step) => {
    if (step.kind) return step;
    const message = toMessage(spec.style, Uint8Array.from(step.bytes), Uint8Array.from(step.data));
    return frame(spec, [message], { interface: interfaceName });
  });
}

export const traceOf = (events) => sourceOf(formatTrace(events), "host.trace");

/** Each pin's changes as [tick, level], at four ticks a clock period. */
export function pinsOf(spec, events, interfaceName) {
  const changes = [];
  const encoder = new WireEncoder((levels, tick) => changes.push([tick, levels]), {
    interface: interfaceName,
    spec,
  });
  for (const event of events) encoder.event(event);
  const end = encoder.end();
  const signals = encoder.pins.map((pin, bit) => [
    pin,
    changes
      .map(([tick, levels]) => [tick, (levels >> bit) & 1])
      .filter(([, level], index, all) => level !== all[index - 1]?.[1]),
  ]);
  return { signals: Object.fromEntries(signals), end, tickRate: encoder.tickRate };
}

export function vcdOf({ signals, end, tickRate }, isNamed) {
  const code = (index) => String.fromCharCode(33 + index);
  const nanoseconds = (tick) => Math.round((tick * 1e9) / tickRate);
  const lines = Object.values(signals)
    .flatMap((changes, index) =>
      changes.map(([tick, level]) => [nanoseconds(tick), `${level}${code(index)}`]),
    )
    .sort(([a], [b]) => a - b)
    .map(([time, change], index, all) => (time === all[index - 1]?.[0] ? change : `#${time} ${change}`));
  const names = Object.keys(signals).map(
    (pin, index) => `$var wire 1 ${code(index)} ${isNamed ? pin.toUpperCase() : `Channel_${index}`} $end`,
  );
  const text = [
    "$timescale 1ns $end",
    ...names,
    "$enddefinitions $end",
    ...lines,
    `#${nanoseconds(end)}`,
    "",
  ];
  return sourceOf(text.join("\n"), "host.vcd");
}

const reversed = (byte) => Number.parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);
const opposite = { command: "data", data: "command" };
const withDataCommand = ["spi4", "serial9"];
const earlier = (changes, ticks, only) =>
  changes.map(([tick, level]) => [tick > 0 && level === (only ?? level) ? tick - ticks : tick, level]);

/** D/C goes low with chip select, and high again 13 ticks before chip select rises, as a host does that never waits. */
const restingHigh = (dc, cs) => {
  const levelAt = (tick) => dc.findLast(([time]) => time <= tick)[1];
  const returns = cs.flatMap(([tick, level], index) => {
    const next = cs[index + 1]?.[0];
    if (level === 0 || tick === 0 || levelAt(tick) === 1) return [];
    const staysLow = next !== undefined && levelAt(next + 2) === 0;
    return [[tick - 13, 1], ...(staysLow ? [[next, 0]] : [])];
  });
  return [...dc, ...returns].sort(([a], [b]) => a - b);
};
const withControlBytes = (change) => (events) =>
  events.map((event, index) =>
    events[index - 1]?.kind === "i2c-start"
      ? { ...event, bytes: event.bytes.with(0, change(event.bytes[0])) }
      : event,
  );

/** The traffic of a host that has its own idea of which bytes of a step are commands, and which are data. */
export const markedBy = (split, steps) =>
  steps.flatMap((step) =>
    step.kind
      ? step
      : split(step).flatMap((bytes, isData) =>
          bytes.length > 0 ? { kind: isData ? "data" : "command", bytes: Uint8Array.from(bytes) } : [],
        ),
  );

/**
 * Faults of the bus. `commands` marks the bytes wrongly, `bytes` spoils the events, and `pins` the signals.
 * Without names, `needsNames` ones are no fault.
 */
export const busFaults = [
  {
    name: "least significant bit first",
    code: "bit-order",
    on: withDataCommand,
    bytes: (events) =>
      events.map((event) => (event.bytes ? { ...event, bytes: event.bytes.map(reversed) } : event)),
  },
  {
    name: "D/C inverted",
    code: "data-command-line",
    on: withDataCommand,
    bytes: (events) => events.map((event) => ({ ...event, kind: opposite[event.kind] ?? event.kind })),
  },
  {
    name: "address with its R/W bit",
    code: "wrong-address",
    on: ["i2c"],
    bytes: (events) =>
      events.map((event) => (event.address ? { ...event, address: event.address * 2 } : event)),
  },
  {
    name: "no control byte before commands",
    code: "missing-control-byte",
    on: ["i2c"],
    unless: ({ style }) => style === "register-file",
    bytes: (events) =>
      events.map((event) => (event.bytes?.[0] === 0 ? { ...event, bytes: event.bytes.subarray(1) } : event)),
  },
  {
    name: "address shifted to the right",
    code: "wrong-address",
    on: ["i2c"],
    // Their few commands are too little to tell them from a sensor at that address.
    unless: ({ style, geometry }) => style === "register-file" || geometry.kind === "segment",
    bytes: (events) =>
      events.map((event) => (event.address ? { ...event, address: event.address >> 1 } : event)),
  },
  {
    name: "control bytes exchanged",
    code: "data-command-line",
    on: ["i2c"],
    unless: ({ style }) => style === "register-file",
    bytes: withControlBytes((control) => control ^ 0x40),
  },
  {
    name: "control bytes that announce one byte",
    code: "missing-control-byte",
    on: ["i2c"],
    unless: ({ style }) => style === "register-file",
    bytes: withControlBytes((control) => control | 0x80),
  },
  {
    name: "pixels after the control byte of commands",
    code: "data-command-line",
    on: ["i2c"],
    unless: ({ style }) => style === "register-file",
    bytes: withControlBytes(() => 0),
  },
  {
    name: "parameters sent as data",
    code: "data-command-line",
    on: ["spi4"],
    unless: ({ style }, steps) =>
      style !== "command-parameters" || !steps.some(({ bytes }) => bytes?.length > 1),
    commands: ({ bytes, data }) => [bytes.slice(0, 1), [...bytes.slice(1), ...data]],
  },
  {
    name: "parameters sent as commands",
    code: "data-command-line",
    on: withDataCommand,
    unless: ({ style }) => style !== "data-parameters",
    commands: ({ bytes, data }) => [bytes, data],
  },
  {
    name: "wrong clock edge",
    code: "clock-edge",
    on: withDataCommand,
    pins: ({ clk }) => ({ clk: clk.map(([tick, level]) => [tick, 1 - level]) }),
  },
  {
    name: "chip select rises early",
    code: "broken-word",
    on: ["spi4"],
    pins: ({ cs }) => ({ cs: earlier(cs, 11, 1) }),
  },
  {
    name: "D/C changes early",
    code: "data-command-line",
    on: ["spi4"],
    pins: ({ dc }) => ({ dc: earlier(dc, 13) }),
  },
  {
    name: "D/C returns to high inside the last byte of each command",
    code: "data-command-line",
    on: ["spi4"],
    unless: ({ style }) => style === "register-file",
    pins: ({ dc, cs }) => ({ dc: restingHigh(dc, cs) }),
  },
  {
    name: "clock and data crossed",
    code: "crossed-wires",
    on: withDataCommand,
    needsNames: true,
    pins: ({ clk, data }) => ({ clk: data, data: clk }),
  },
  {
    name: "D/C and reset crossed",
    code: "crossed-wires",
    on: ["spi4"],
    needsNames: true,
    pins: ({ dc, reset }) => ({ dc: reset, reset: dc }),
  },
  {
    name: "SDA and SCL crossed",
    code: "crossed-wires",
    on: ["i2c"],
    needsNames: true,
    pins: ({ scl, sda }) => ({ scl: sda, sda: scl }),
  },
  {
    name: "reset held low",
    code: "reset-held",
    on: withDataCommand,
    needsNames: true,
    pins: () => ({ reset: [[0, 0]] }),
  },
];
