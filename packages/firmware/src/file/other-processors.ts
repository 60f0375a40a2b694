import { InputError } from "@lcdkit/core";

export function otherProcessor(what: string, file: string): InputError {
  return new InputError(
    `This firmware is for ${what}. lcdkit can run only firmware for an Arduino Uno, Nano, Pro Mini or Mega. ` +
      "Build your sketch for one of these. Or let your own board print what it sends to the display: " +
      "lcdkit trace-header gives the code for that, and lcdkit replay reads the log.",
    { file },
  );
}

/** The processor of a flash image that starts with these bytes, if it is a well-known one other than the AVR. */
export function processorOfImage(start: Uint8Array): string | undefined {
  const [first, second = 0, third = 0, fourth, fifth = 0] = start;
  if (String.fromCharCode(...start.subarray(0, 4)) === "UF2\n") return "an RP2040 or another ARM processor";
  if (first === 0xe9 && second <= 16 && third <= 5) return "an ESP32 or an ESP8266";
  // A Cortex-M starts with its stack pointer, which lies in RAM at 0x20000000, and an odd address.
  if (fourth === 0x20 && fifth % 2 === 1) return "an ARM processor, such as an STM32";
  return undefined;
}
