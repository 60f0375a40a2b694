import { type BusEvent, type Finding, type FindingCode, i2cAddressOf } from "@lcdkit/core";
import type { Module } from "@lcdkit/glass";
import { isProblem } from "./findings.js";
import type { Run } from "./run/run.js";
import { byteText, listOf } from "./wording.js";

/** Why the person sees what they see. Each follows "because". */
const reasons: Partial<Record<FindingCode, string>> = {
  "reset-held": "the reset pin holds the chip in reset",
  "crossed-wires": "wires go to the wrong pins",
  "clock-edge": "the data changes on the clock edge at which the chip reads it",
  "bit-order": "the bits of each byte arrive in reverse order",
  "word-length": "the words on the bus have the wrong number of bits",
  "data-command-line": "commands and data are not marked correctly (D/C)",
  "broken-word": "chip select rises before a word is complete",
  "chip-select": "chip select does not select the chip",
  glitch: "a signal has short spikes",
  "wrong-strap": "the strap pins select another interface",
  "wrong-chip": "the traffic is meant for another controller",
  "wrong-address": "the I2C transfers go to another address",
  "no-acknowledge": "nothing answers at the I2C address",
  "missing-control-byte": "the I2C transfers lack their control byte",
  "wrong-page": "commands are sent while the wrong instruction page is selected",
  "display-asleep": "the chip is asleep",
  "display-off": "the display is switched off",
  "no-drive-voltage": "the panel gets no drive voltage",
  overvoltage: "the LCD voltage is above the chip's maximum",
  "dc-bias": "the settings leave a DC voltage across the liquid crystal",
  "pump-too-weak": "the charge pump cannot reach the LCD voltage",
  "poor-contrast": "the LCD voltage does not suit the liquid crystal",
  "no-reset": "the chip gets no reset pulse",
  timing: "the host is faster than the datasheet allows",
  "cut-transfer": "long I2C transfers are cut off by the host's buffer",
  "pixel-format": "the pixel data is in another format than the chip expects",
  "frame-offset": "the frame does not line up with the panel",
  "nothing-drawn": "no pixel is ever written",
  "out-of-rating": "the chip is used outside its ratings",
  "unknown-command": "the host sends a command that the chip lacks",
  "forbidden-command": "the host sends a reserved command",
  "out-of-range": "a command has a value that is not allowed",
  "incomplete-command": "a command lacks some of its parameters",
  "stray-data": "the host sends data that no command takes",
  "setting-overridden": "a factory setting overrides one of the host's",
  "no-effect": "the chip ignores some of the traffic",
  "unexpected-answer": "the chip on the wire does not answer as this chip would",
  "otp-sequence": "the OTP is programmed in the wrong order",
  "otp-sealed": "the OTP is sealed",
  "pin-not-driven": "one of its pins does not follow the firmware",
  "firmware-restarts": "the firmware keeps starting again",
  undersampled: "the capture has too few samples to be read with certainty",
};

export function reasonFor({ code }: Finding): string {
  return reasons[code] ?? `there is a fault of the kind ${code}`;
}

const WRONG = "The picture is wrong";

/** What the person sees while the display is on, where that is not simply the picture. */
const symptoms: Partial<Record<FindingCode, string>> = {
  "pin-not-driven": "The real display stays blank or shows a wrong picture",
  "crossed-wires": WRONG,
  "clock-edge": "The picture is wrong or unreliable",
  "bit-order": WRONG,
  "word-length": WRONG,
  "data-command-line": WRONG,
  "broken-word": WRONG,
  "wrong-chip": WRONG,
  "missing-control-byte": WRONG,
  "wrong-page": WRONG,
  overvoltage: "The display may be far too dark, or be damaged,",
  "dc-bias": "The display works, but it will wear out,",
  "pump-too-weak": "The picture is fainter than intended",
  "poor-contrast": "The picture is hard to see",
  "cut-transfer": "Part of the picture is missing",
  "pixel-format": "The colours and shapes are wrong",
  "frame-offset": "The picture is shifted or scrambled",
  "nothing-drawn": "The screen shows random dots or nothing",
};

/** Findings about a state that an unseen start-up may have set otherwise. */
const leftByStartUp: readonly FindingCode[] = [
  "display-asleep",
  "display-off",
  "no-drive-voltage",
  "wrong-page",
];

/** Settings that are no fault, but are often not what was wanted. */
function remarksOn({ chip, bench: { module } }: Run): string[] {
  const registers = chip.state();
  const { mirrorX, mirrorY } = module.orientation ?? {};
  const isOdd = (...flags: readonly unknown[]): boolean => flags.filter(Boolean).length % 2 === 1;
  const isInverted = registers.inverted === true || Object.values(registers).includes("inverse");
  // Exchanging rows and columns is a mirror too, and with one more it turns the picture.
  const mirrors = [registers.mirrorX, registers.mirrorY, registers.swapAxes, mirrorX, mirrorY];
  const swapsColours = registers.swapRedBlue === true || registers.colourOrder === "bgr";
  return [
    isOdd(isInverted, module.inverts) && "is inverted",
    isOdd(...mirrors) && "is mirrored",
    isOdd(swapsColours, module.colourOrder === "bgr") && "has red and blue exchanged",
  ].filter((remark) => remark !== false);
}

/** Library examples for the second address leave most modules blank, although that traffic is good too. */
function unusualAddress({ bench: { spec, options }, tape }: Run): string {
  const [used, usual = 0] = [i2cAddressOf(spec, options.pins), i2cAddressOf(spec)];
  const isUsed = (event: BusEvent): boolean => event.kind === "i2c-start" && event.address === used;
  if (used === undefined || used === usual || !tape.events.some(isUsed)) return "";
  return `first that your module has the I2C address ${byteText(used)} and not the usual ${byteText(usual)}, and then `;
}

/**
 * One or two sentences on what the person sees, and why. `findings` begin with the root cause, and
 * `betterModules` are those on which it does not arise.
 */
export function verdictOn(
  run: Run,
  findings: readonly Finding[],
  betterModules: readonly Module[] = [],
): string {
  const root = findings.find(isProblem);
  const isOn = run.chip.display().on;
  const has = (code: FindingCode): boolean =>
    findings.some((finding) => finding.code === code && !finding.because);
  if (!isOn && has("no-start-up") && root && leftByStartUp.includes(root.code))
    return "The capture seems to begin after the start-up, so the model's screen is blank, although the real one may not be. Record again from power-up to be sure.";
  const reason = root ? reasonFor(root) : "the display is not on";
  if (!isOn) return `The screen is blank because ${reason}.`;

  if (run.isForcedOn && !(root && symptoms[root.code]))
    return "Every pixel is on, whatever was drawn, because the chip is in its all-pixels-on mode.";

  if (root?.code === "out-of-range" && root.command === "writeRam")
    return "Part of the picture is missing because some pixels are written outside the RAM.";
  if (root?.code === "stray-data" && run.history.pixelBytes === 0)
    return `${symptoms["nothing-drawn"]} because ${reason}.`;

  const remarks = remarksOn(run);
  const remark =
    remarks.length > 0 ? `on the module ${run.bench.module.name} the picture ${listOf(remarks)}` : "";
  if (root) {
    const symptom = symptoms[root.code];
    const sentence = symptom
      ? `${symptom} because ${reason}.`
      : `The model shows a picture, but a real display may differ because ${reason}.`;
    if (betterModules.length > 0) {
      const options = betterModules.map(({ name }) => `--module ${name}`).join(" or ");
      return (
        `On the module ${run.bench.module.name}, which lcdkit assumed, ${sentence.replace(/^The /, "the ")} ` +
        `With ${options} there is no such fault, so check which module you have before you change the firmware.`
      );
    }
    return remark ? `${sentence} Also, ${remark}.` : sentence;
  }
  const noise = has("unwritten-ram") ? ", with random dots where the RAM was never written" : "";
  return (
    `The traffic is good, and the display shows the picture${noise}${remark && `; note that ${remark}`}. ` +
    `If yours does not, check ${unusualAddress(run)}what traffic cannot show: the supply, the contacts, and whether the chip is a clone.`
  );
}
