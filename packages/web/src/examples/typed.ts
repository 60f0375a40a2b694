/** A trace that was written out, not made by a driver. */
export interface TypedExample {
  readonly chip: string;
  readonly id: string;
  readonly title: string;
  readonly note: string;
  readonly lines: string;
  /** The lines follow the traffic of the chip's own picture. */
  readonly afterPicture?: boolean;
}

export const typedExamples: readonly TypedExample[] = [
  {
    chip: "pcf8833",
    id: "slips",
    title: "Sunset, with two slips",
    note: "A working picture, and two mistakes that the chip forgives. Pick a finding or a pixel.",
    afterPicture: true,
    lines: `
cmd D1          # starts the oscillator, but on Epson's controller
cmd 2A          # a window needs its last column too
data 00
cmd 25          # a little more contrast
data 03
`,
  },
  {
    chip: "pcf8833",
    id: "asleep",
    title: "Blank: never woken",
    note: "The square is in the RAM, but the chip sleeps. Take the # off the line with cmd 11.",
    lines: `
reset
wait 5ms
# cmd 11        # sleepOut
cmd 3A          # 8 bits a pixel
data 02
cmd 2A          # columns 58 to 73
data 3A 49
cmd 2B          # rows 58 to 73
data 3A 49
cmd 2C          # orange
${`data${" F0".repeat(16)}\n`.repeat(16)}cmd 29          # displayOn
`,
  },
  {
    chip: "pcf8811",
    id: "stranger",
    title: "Blank: a driver for another chip",
    note: "The library was written for an OLED controller that answers at the same I2C address.",
    lines: `
reset
i2c 3C 00 AE D5 80 A8 3F D3 00 40
i2c 3C 00 8D 14 20 00 A1 C8 DA 12
i2c 3C 00 81 CF D9 F1 DB 40 A4 A6 AF
i2c 3C 00 21 00 7F 22 00 07
i2c 3C 40 7F 08 08 08 7F 00 44 7D 40 00
`,
  },
];
