import type { Role } from "@lcdkit/capture";
import type { Chip, InterfaceName } from "@lcdkit/core";
import { busPins, ChipPins, pinsOf } from "@lcdkit/core/wire";
import type { Machine } from "../board/machine.js";
import type { Pin } from "../board/processors.js";

export type Wires = Partial<Record<Role | "miso", Pin>>;

/**
 * Wires a chip to a serial or parallel bus, so that the firmware can read from it. A serial answer comes
 * back on the data pin while that is an input, and on MISO.
 */
export function wireChip(machine: Machine, chip: Chip, name: InterfaceName, wires: Wires): void {
  const { ports, spi, board } = machine;
  const { sck, miso } = board.processor.units;
  const chipPins = new ChipPins(chip, { interface: name, batch: true });
  const inputs = pinsOf(name).flatMap((role) => {
    const pin = wires[role];
    return pin === undefined ? [] : [{ role, pin }];
  });
  const apply = chipPins.port(Object.fromEntries(inputs.map(({ role }, bit) => [role, bit])));
  const answerPins =
    wires.clk === undefined ? busPins.map((role) => [wires[role]]) : [[wires.data, wires.miso ?? miso]];

  let isAnswering = false;
  ports.listen(
    inputs.map(({ pin }) => pin),
    () => {
      // Driving a pin is itself a change of the port.
      if (isAnswering) return;
      const levels = inputs.reduce((all, { pin }, bit) => all | (Number(ports.has(pin, "levels")) << bit), 0);
      apply(levels, machine.seconds);
      const { output } = chipPins;
      isAnswering = true;
      for (const [bit, pins] of answerPins.entries()) {
        for (const pin of pins) {
          if (pin === undefined) continue;
          ports.drive(
            pin,
            output === undefined || ports.has(pin, "outputs") ? undefined : (output >> bit) & 1,
          );
        }
      }
      isAnswering = false;
    },
  );
  if (wires.clk === sck) spi.exchange = (byte) => chipPins.shift(byte);
}
