import type { BusEvent, Chip } from "@lcdkit/core";

const clocked = {
  section: "13",
  clockPeriod: 150,
  clockHigh: 60,
  clockLow: 60,
  dataSetup: 50,
  dataHold: 40,
  dataCommandSetup: 30,
  dataCommandHold: 30,
  selectSetup: 60,
  selectHold: 65,
  selectHigh: 40,
};
const fastMode = {
  section: "14",
  clockPeriod: 2500,
  clockHigh: 600,
  clockLow: 1300,
  dataSetup: 100,
  startHold: 600,
  stopSetup: 600,
};
const highSpeed = {
  section: "15",
  clockPeriod: 294,
  clockHigh: 60,
  clockLow: 160,
  startHold: 160,
  stopSetup: 160,
};

/** The least that the pins need of a chip. It is at address 3C, and answers command 04 with 45 80 after one dummy. */
export function standInChip(): Chip & { events: BusEvent[]; log(): string } {
  const events: BusEvent[] = [];
  const port = { section: "9", timing: clocked };
  const i2c = { section: "10", timing: fastMode, highSpeedTiming: highSpeed };
  let answer: number[] = [];
  const describe = (event) => {
    if (event.bytes) return Array.from(event.bytes, (byte) => `${event.kind} ${byte.toString(16)}`);
    if (event.fault) return `${event.fault.code} ${event.fault.subject}`;
    return event.kind === "i2c-start"
      ? `${event.read ? "from" : "to"} ${event.address.toString(16)}`
      : event.kind;
  };
  return {
    events,
    options: {},
    spec: {
      title: "LCD",
      defaultInterface: "serial9",
      interfaces: { serial9: port, spi4: port, spi3: port, 8080: port, 6800: port, i2c },
      resetPin: { pulse: 500, section: "12" },
      commands: [{ reply: {} }],
    },
    log: () =>
      events
        .filter(({ kind }) => kind !== "wait")
        .flatMap(describe)
        .join(", "),
    acknowledges: (address) => address === 0x3c,
    pendingAnswer() {
      const dummies = Number(answer.length === 2);
      return answer.length
        ? { bytes: answer.length, dummyClocks: dummies, dummyStrobes: dummies, deselected: false }
        : undefined;
    },
    send(event) {
      events.push(event);
      if (event.bytes) answer = event.kind !== "data" && event.bytes.at(-1) === 4 ? [0x45, 0x80] : [];
      return Uint8Array.from(event.count ? answer.splice(0, event.count) : []);
    },
  };
}
