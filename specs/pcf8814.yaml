# yaml-language-server: $schema=chip.schema.json
version: 1
chip: pcf8814
title: PCF8814
summary: A monochrome driver for 96 x 65 pixels, and the controller of the Nokia 1100 display. Two variants stand for its relatives with 68 rows.
datasheet: Philips PCF8814 objective specification, 2003 Mar 13
soldAs: [Nokia 1100]
standsInFor: [STE2007, HX1230, Nokia 1200, Nokia 1202]

geometry: { kind: monochrome, width: 96, height: 65, ramWidth: 96, ramHeight: 65, levels: 2, section: "7.3" }
variants:
  pcf8814: { section: "7.3", summary: "The chip of the datasheet, in the Nokia 1100 display." }
  ste2007:
    section: "7.3"
    summary: A relative with 68 rows, in the Nokia 1200 and 1202 displays. It is known from drivers, not from its own datasheet.
    geometry: { height: 68, ramHeight: 68 }
  hx1230:
    section: "7.3"
    summary: Like the STE2007, but a command can swap left and right. It is known from drivers too.
    geometry: { height: 68, ramHeight: 68 }
ratings: { logic: [1.7, 3.3], pump: [2.4, 4.5], vlcd: [3, 9], temperature: [-40, 85], section: 14 }
drive:
  summary: Four rows at a time on seven levels from 1:40 to 1:65, and two at a time on five levels from 1:8 to 1:32, with frame or n-line inversion.
  section: "11.11"
protocol: { style: command-parameters, interface: serial9, section: 11 }

interfaces:
  serial9:
    section: "9.2"
    straps: { PS1: 1, PS0: 1 }
    timing:
      section: 15
      clockPeriod: 153
      clockHigh: 60
      clockLow: 60
      dataSetup: 50
      dataHold: 50
      selectSetup: 60
      selectHold: 55
      selectHigh: 50
  spi4:
    section: "9.1"
    straps: { PS1: 0, PS0: 1 }
    timing:
      section: 15
      clockPeriod: 153
      clockHigh: 60
      clockLow: 60
      dataSetup: 60
      dataHold: 60
      dataCommandSetup: 60
      dataCommandHold: 60
      selectSetup: 60
      selectHold: 55
      selectHigh: 50
  spi3:
    section: 9.1.1
    straps: { PS1: 0, PS0: 0 }
    lengthCommand: setDataLength
    timing:
      section: 15
      clockPeriod: 153
      clockHigh: 60
      clockLow: 60
      dataSetup: 50
      dataHold: 50
      selectSetup: 60
      selectHold: 55
      selectHigh: 50
  i2c:
    section: "10.2"
    straps: { PS1: 1, PS0: 0 }
    address: 0x3C
    addressPins: [SA1, SA0]
    highSpeedTiming:
      section: 15
      clockPeriod: 294
      clockHigh: 60
      clockLow: 160
      dataSetup: 10
      dataHold: 0
      startSetup: 160
      startHold: 160
      stopSetup: 160
      spike: 5

resetPin: { pulse: 1000, section: "11.1" }

pins:
  PS1: { section: Table 1, summary: High for I2C or 9-bit serial. }
  PS0: { section: Table 1, summary: "High picks 4-line over 3-line SPI, and 9-bit serial over I2C." }
  MX: { section: 11.4.1, summary: "High swaps left and right, as bytes are written." }
  SA1: { section: 6, summary: "Bit 1 of the I2C address, and ID4." }
  SA0: { section: 6, summary: "Bit 0 of the I2C address, and ID3." }

registers:
  displayOn: { mnemonic: DON, section: Table 11, summary: The display is switched on., reset: false }
  allPixelsOn:
    mnemonic: DAL
    section: Table 11
    summary: Every pixel is forced on. While the display is off, the chip is powered down instead.
    reset: true
  inverted: { mnemonic: E, section: Table 11, summary: The picture is in inverse video., reset: false }
  column: { mnemonic: X, section: "11.6", summary: The next column to write., bits: 7, range: [0, 95], reset: 0 }
  page: { mnemonic: Y, section: "11.5", summary: The next bank of eight lines to write., bits: 4, range: [0, 8], reset: 0 }
  vertical: { mnemonic: V, section: 8.1.1, summary: "The address steps down the banks first, not across the columns.", reset: false }
  msbOnTop: { mnemonic: DOR, section: 8.1.2, summary: Bit 7 of a byte is its top line., reset: false }
  mirrorY: { mnemonic: MY, section: 11.4.2, summary: Top and bottom are swapped., reset: false }
  mirrorX: { section: Table 9, summary: "On the HX1230, bytes are written from right to left.", reset: false }
  mirrorXIgnored:
    section: Table 9
    summary: The host has asked to swap left and right, and was ignored. Only the model keeps this, to explain a mirror image.
    reset: false
  bottomRowSwap: { mnemonic: BRS, section: "11.13", summary: Both blocks of row outputs run in reverse., reset: false }
  startLine: { mnemonic: L, section: "11.7", summary: The RAM line that the initial row shows., bits: 6, reset: 0 }
  initialRow: { mnemonic: C, section: Table 18, summary: "The first row of a partial display, in steps of eight.", bits: 3, reset: 0 }
  multiplex:
    mnemonic: P
    section: Table 16
    summary: The number of rows that are driven. On the variants with 68 rows, 1:65 drives them all.
    values: ["1:65", "1:56", "1:48", "1:40", "1:32", "1:24", "1:16", "1:8"]
    reset: "1:65"
  generatorOn: { mnemonic: PC, section: 11.9.1, summary: The charge pump may run., reset: false }
  useFactoryDefaults:
    mnemonic: SFD
    section: "17.2"
    summary: The contrast, multiplier, bias, slopes and frame inversion come from the OTP, not from their registers.
    reset: true
  voltage: { mnemonic: VPR, section: 11.9.1, summary: The contrast. VLCD is 3 V plus 0.03 V for each step., bits: 8, reset: 0 }
  multiplier: { mnemonic: S, section: Table 12, summary: The pump's factor., values: [2x, 3x, 4x, 5x], reset: 2x }
  bias: { mnemonic: BS, section: Table 19, summary: The ratio of row to column voltage; see biasRatios., bits: 3, reset: 0 }
  compensated: { mnemonic: TCE, section: 11.9.3, summary: VLCD follows the temperature., reset: true }
  slopeA: { mnemonic: SLA, section: Table 22, summary: The slope of VLCD from -40 to -10 C., bits: 3, reset: 0 }
  slopeB: { mnemonic: SLB, section: Table 22, summary: The slope of VLCD from -10 to 20 C., bits: 3, reset: 0 }
  slopeC: { mnemonic: SLC, section: Table 22, summary: The slope of VLCD from 20 to 50 C., bits: 3, reset: 0 }
  slopeD: { mnemonic: SLD, section: Table 22, summary: The slope of VLCD from 50 to 80 C., bits: 3, reset: 0 }
  frameInversion: { mnemonic: FI, section: "11.10", summary: "The polarity changes every frame, and the line counter restarts.", reset: false }
  inversionLines:
    mnemonic: N
    section: "11.10"
    summary: The polarity changes after this many groups of rows; 0 switches that off.
    bits: 5
    reset: 13
  externalClock: { mnemonic: EC, section: "7.1", summary: The clock comes from outside., reset: false }
  frameRate: { mnemonic: FR, section: Table 13, summary: "The frame rate: 0 to 3 give 80, 70, 60 and 40 Hz.", bits: 2, reset: 0 }

commands:
  writeRam:
    section: "8.1"
    summary: Writes columns of eight pixels, and steps the address on.
    purposes: [write-ram]
    payload: true
  setColumnLow:
    section: "11.6"
    summary: Sets the lower four bits of the next column to write.
    purposes: [column-address]
    opcode: 0000 xxxx
    fields: { x: { name: low, register: column, shift: 0 } }
  setColumnHigh:
    section: "11.6"
    summary: Sets the upper three bits of the next column to write.
    purposes: [column-address]
    opcode: 0001 -xxx
    fields: { x: { name: high, register: column, shift: 4 } }
  setPage:
    section: "11.5"
    summary: Sets the next bank to write.
    purposes: [row-address]
    opcode: 1011 yyyy
    fields: { y: page }
  setVertical:
    section: 8.1.1
    summary: Chooses whether the address steps across the columns or down the banks.
    purposes: [write-direction]
    opcode: 1010 101v
    fields: { v: vertical }
  setDataOrder:
    section: 8.1.2
    summary: Chooses which end of a byte is on top.
    purposes: [data-order]
    opcode: 1010 100d
    fields: { d: msbOnTop }
  setDataLength:
    section: 9.1.1
    summary: On 3-line SPI, says how many of the next bytes are RAM data.
    purposes: [data-length]
    opcode: 1110 1000
    parameters: [nnnn nnnn]
    fields: { n: { name: length, summary: The number of data bytes., range: [1, 255] } }
  setDisplayOn:
    section: Table 11
    summary: Switches the display on or off. Off with all pixels forced on is power-down.
    purposes: [display-on, sleep]
    opcode: 1010 111d
    fields: { d: displayOn }
  setAllPixelsOn:
    section: Table 11
    summary: Forces every pixel on, or shows the RAM. It is on after a reset.
    purposes: [all-pixels, sleep]
    opcode: 1010 010a
    fields: { a: allPixelsOn }
  setInverted:
    section: Table 11
    summary: Switches inverse video on or off.
    purposes: [invert]
    opcode: 1010 011e
    fields: { e: inverted }
  setMirrorY:
    section: 11.4.2
    summary: Swaps top and bottom at once.
    purposes: [mirror-y]
    opcode: 1100 m---
    fields: { m: mirrorY }
  ignoredMirrorX:
    section: Table 9
    summary: Does nothing, because the MX pad decides whether left and right are swapped.
    purposes: [no-operation]
    opcode: 1010 000m
    fields: { m: { name: mirrorX, register: mirrorXIgnored } }
    variants: [pcf8814, ste2007]
  setMirrorX:
    section: Table 9
    summary: Swaps left and right for the bytes that are written from now on.
    purposes: [mirror-x]
    opcode: 1010 000m
    fields: { m: mirrorX }
    variants: [hx1230]
  setRowSwap:
    section: "11.13"
    summary: Reverses each of the two blocks of row outputs.
    purposes: [row-order]
    opcode: 1110 000b
    fields: { b: bottomRowSwap }
    variants: [pcf8814]
  setStartLine:
    section: "11.7"
    summary: Sets the RAM line that the initial row shows.
    purposes: [scroll]
    opcode: 01ll llll
    fields: { l: startLine }
  setInitialRow:
    section: "11.7"
    summary: Sets the row at which a partial display begins, in steps of eight.
    purposes: [partial]
    opcode: 1010 1100
    parameters: [---- -ccc]
    fields: { c: initialRow }
  setMultiplex:
    section: Table 16
    summary: Sets how many rows are driven.
    purposes: [partial, multiplex]
    opcode: 1101 0ppp
    fields: { p: multiplex }
  setGenerator:
    section: 11.9.1
    summary: Switches the charge pump on or off.
    purposes: [generator]
    opcode: 0010 1g--
    fields: { g: generatorOn }
  setFactoryDefaults:
    section: "17.2"
    summary: Chooses between the module maker's drive settings and those that commands set.
    purposes: [otp]
    opcode: 0011 111f
    fields: { f: useFactoryDefaults }
  setVoltageHigh:
    section: 11.9.1
    summary: Sets the upper three bits of the contrast. It counts only while the factory defaults are off.
    purposes: [voltage]
    opcode: 0010 0vvv
    fields: { v: { name: high, register: voltage, shift: 5 } }
  setVoltageLow:
    section: 11.9.1
    summary: Sets the lower five bits of the contrast. It counts only while the factory defaults are off.
    purposes: [voltage]
    opcode: 100v vvvv
    fields: { v: { name: low, register: voltage, shift: 0 } }
  setVoltageOffset:
    section: Table 8
    summary: Trims the LCD voltage.
    purposes: [voltage]
    opcode: 1110 0001
    parameters: [oooo oooo]
    fields: { o: { name: offset, summary: The trim. } }
    variants: [ste2007, hx1230]
    modelled: false
  setMultiplier:
    section: Table 12
    summary: Sets the pump's factor.
    purposes: [multiplier]
    opcode: 0011 1101
    parameters: [---- --ss]
    fields: { s: multiplier }
  setBias:
    section: "11.8"
    summary: Sets the ratio of the row voltage to the column voltage.
    purposes: [bias]
    opcode: 0011 0bbb
    fields: { b: bias }
  setColdSlopes:
    section: 11.9.3
    summary: Sets how VLCD follows the temperature below 20 C.
    purposes: [temperature-compensation]
    opcode: 0011 1000
    parameters: [-bbb -aaa]
    fields: { b: slopeB, a: slopeA }
  setWarmSlopes:
    section: 11.9.3
    summary: Sets how VLCD follows the temperature above 20 C.
    purposes: [temperature-compensation]
    opcode: 0011 1001
    parameters: [-ddd -ccc]
    fields: { d: slopeD, c: slopeC }
  setCompensation:
    section: 11.9.3
    summary: Switches the temperature compensation on or off.
    purposes: [temperature-compensation]
    opcode: 1110 101t
    fields: { t: compensated }
  setInversion:
    section: "11.10"
    summary: Sets how often the drive changes polarity.
    purposes: [drive-polarity]
    opcode: 1010 1101
    parameters: [f--n nnnn]
    fields: { f: frameInversion, n: inversionLines }
  setClock:
    section: "7.1"
    summary: Chooses the chip's own oscillator or an outside clock.
    purposes: [oscillator]
    opcode: 0011 101e
    fields: { e: externalClock }
  setFrameRate:
    section: Table 13
    summary: Sets the frame rate.
    purposes: [frame-rate]
    opcode: 1110 1111
    parameters: [---- --ff]
    fields: { f: frameRate }
  readId1:
    section: 9.2.3
    summary: Reads ID1, which is always 0.
    purposes: [read-identity]
    opcode: 1101 1010
    reply: flag
  readId2:
    section: 9.2.3
    summary: Reads ID2, which is always 1.
    purposes: [read-identity]
    opcode: 1101 1011
    reply: flag
  readId3:
    section: 9.2.3
    summary: Reads the ID3 pad, which is also SA0.
    purposes: [read-identity]
    opcode: 1101 1100
    reply: flag
  readId4:
    section: 9.2.3
    summary: Reads the ID4 pad, which is also SA1.
    purposes: [read-identity]
    opcode: 1101 1101
    reply: flag
  readTemperature:
    section: 11.9.2
    summary: Reads the temperature.
    purposes: [read-temperature]
    opcode: 1101 1110
    reply: temperature
  readVoltageMonitor:
    section: "11.12"
    summary: Reads whether the charge pump works.
    purposes: [read-status]
    opcode: 1101 1111
    reply: flag
  softwareReset:
    section: "11.1"
    summary: Resets every register and keeps the RAM. It does not replace the reset pulse after power-up.
    purposes: [reset]
    opcode: 1110 0010
    resets: true
  noOperation:
    mnemonic: NOP
    section: Table 8
    summary: Does nothing. Hosts with an 8-bit port use it to pad 9-bit words.
    purposes: [no-operation]
    opcode: 1110 0011
  setIconMode:
    section: Table 8
    summary: Switches the icon mode of a related chip. Drivers for the Nokia 1100 send it too.
    purposes: [icon-row]
    opcode: 1111 100i
    fields: { i: { name: iconMode, summary: Icon mode is on. } }
    since: STE2007
    modelled: false
  setCalibrationMode:
    section: 17.5.1
    summary: Enters or leaves calibration mode, and lets the programming voltage reach the OTP.
    purposes: [otp]
    opcode: 1111 00oc
    fields: { o: { name: program, mnemonic: OSE, summary: The programming voltage reaches the cells. }, c: { name: calibrating, mnemonic: CALMM, summary: Calibration mode is on. } }
    modelled: false
  shiftOtp:
    section: Table 32
    summary: Shifts one bit into the OTP's shift register.
    purposes: [otp]
    opcode: 1101 100b
    fields: { b: { name: bit, summary: The bit is 1. } }
    modelled: false

reserved:
  - { section: Table 9, summary: Not to be used., opcode: 1110 010- }

replies:
  flag:
    section: Table 2
    summary: One bit, as the serial interfaces give it.
    bytes: [-bbb iiii]
    fields:
      b: { name: copies, varies: true, summary: "The bit, three times." }
      i: { name: inverses, varies: true, summary: "Its inverse, four times." }
  status:
    section: Table 6
    summary: What I2C gives after any command that reads one bit.
    bytes: [---- -vba]
    fields:
      v: { name: pumpWorks, mnemonic: VM, settles: true, summary: The charge pump reaches its voltage. }
      b: { name: id2, mnemonic: ID2, summary: Always 1. }
      a: { name: id1, mnemonic: ID1, summary: Always 0. }
  temperature:
    section: Table 3
    summary: The chip's temperature.
    bytes: [-ttt tttt]
    fields:
      t: { name: code, mnemonic: TD, varies: true, summary: The temperature is 1.875 x TD - 40 degrees Celsius. }

constants:
  banks: { section: "7.3", summary: "The banks of the RAM. The last has only one line, or four on the variants with 68 rows.", value: 9 }
  rowsInStep: { section: Table 18, summary: The rows in one step of the initial row., value: 8 }
  swappedRows: { section: "11.13", summary: The first and last row of each block that BRS reverses., value: [[0, 31], [32, 64]] }
  multiplexRates:
    section: Tables 14, 15 and 20
    summary: For each rate, the rows, the lines that are scanned (N) and the rows selected at once (p). Then, for each value of FR, the frame rate and the periods of an outside clock in one frame.
    value:
      "1:65": { rows: 65, lines: 68, rowsAtOnce: 4, hertz: [80, 69.7, 60, 40], dividers: [3264, 3264, 4352, 6528] }
      "1:56": { rows: 56, lines: 56, rowsAtOnce: 4, hertz: [81.4, 70.5, 61.1, 40.7], dividers: [2688, 3584, 3584, 5376] }
      "1:48": { rows: 48, lines: 48, rowsAtOnce: 4, hertz: [82.2, 71.3, 61.4, 41.1], dividers: [3072, 3072, 3840, 6144] }
      "1:40": { rows: 40, lines: 40, rowsAtOnce: 4, hertz: [82.2, 71, 61.4, 41.1], dividers: [2560, 3200, 3840, 5120] }
      "1:32": { rows: 32, lines: 32, rowsAtOnce: 2, hertz: [82.2, 71.3, 61.1, 41.1], dividers: [2560, 3072, 3584, 5120] }
      "1:24": { rows: 24, lines: 24, rowsAtOnce: 2, hertz: [81.4, 71.3, 60.9, 40.7], dividers: [2688, 3072, 3456, 5376] }
      "1:16": { rows: 16, lines: 16, rowsAtOnce: 2, hertz: [80.7, 71.3, 61.1, 40.4], dividers: [2816, 3072, 3584, 5632] }
      "1:8": { rows: 8, lines: 8, rowsAtOnce: 2, hertz: [81.4, 71.5, 60.9, 40.7], dividers: [2688, 2944, 3456, 5376] }
  rowFunctions:
    section: Tables 25 and 26
    summary: For each of the rows that are selected at once, its level in each sub-frame of a normal frame. 1 is VLCD, and 0 is VSS.
    value: { four: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]], two: [[1, 0], [1, 1]] }
  scanOrder:
    section: Fig 38
    summary: The order in which each block of 16 rows is selected.
    value: [0, 1, 2, 3, 8, 9, 10, 11, 4, 5, 6, 7, 12, 13, 14, 15]
  biasRatios:
    section: Table 19
    summary: F/G, the ratio of the row voltage to the highest column voltage, for each value of BS.
    value: [1.075, 1.15, 1.225, 1.3, 1.375, 1.45, 1.525, 1.675]
  voltageLaw:
    section: 11.9.1
    summary: VLCD is base + VOP x step, with VOP held from 0 to highest. The generator must be set to least or more.
    unit: V
    value: { base: 3, step: 0.03, highest: 255, least: 5 }
  typicalVlcd: { section: 14, summary: The VLCD of the datasheet's typical conditions., unit: V, value: 7.5 }
  pumpFactors: { section: Table 12, summary: What the pump multiplies its supply by., value: { 2x: 2, 3x: 3, 4x: 4, 5x: 5 } }
  thermometer:
    section: 11.9.2
    summary: The temperature is zero + TD x step, for a TD up to highest. Each slope covers codesInRange values of TD.
    unit: C
    value: { zero: -40, step: 1.875, highest: 127, codesInRange: 16 }
  slopeFactors:
    section: Table 22
    summary: The steps by which VOP falls for each step of TD, for each value of a slope.
    value: [0, 0.25, 0.5, 0.75, 1, 1.25, 1.75, 2.5]
  refreshTime: { section: "17.4", summary: The longest that loading the OTP takes., unit: ms, value: 5 }
  otpLayout:
    section: Table 31
    summary: The fields of the OTP that the model takes as options (MMVPR, MMBS and MMVOPCAL), with the values that it assumes.
    value:
      - { name: voltage, bits: 8, initial: 150 }
      - { name: bias, bits: 3, initial: 7 }
      - { name: calibration, bits: 6, signed: true }
  factoryDefaults:
    section: "17.2"
    summary: The other factory defaults that the model assumes.
    value: { slopeA: 0, slopeB: 0, slopeC: 0, slopeD: 0, frameInversion: true }

readings:
  initial-row:
    section: "11.7"
    summary: Whether the initial row also moves a picture that has all its rows. Figs 31 and 32 show that it does, but the text forbids it, and a much-copied start-up sets it to 56 and still draws from the top.
    values: [partial-only, always]

errata:
  - { section: Table 2, summary: "D3 to D0 have bars in the drawing, so they are the inverse of the bit." }
  - { section: Table 10, summary: "SFD is the bit that Table 8 calls OTP, and F1 is the FI of Table 24." }
  - { section: Table 20, summary: "The rate 1:80 is 1:8." }
  - { section: Table 22, summary: "The slope for 110 is printed as -24 mV/K. Its factor of 1.75, which is followed, gives -28 mV/K." }
  - { section: Table 23, summary: "Read (32 - TD) for (32 x TD), and (TD - 32) for (TD x 32)." }
  - { section: Table 8, summary: "Note 4, section 17.5.1 and step 37 of Table 34 load the OTP with the ID commands. Table 32 is followed." }
  - { section: 15, summary: The frame rates of the outside clock are printed in kHz. They are in Hz. }
  - { section: Fig 38, summary: "With two rows at once, rows 16 to 19 are never marked. The model selects them where the drawing for four rows does." }
  - { section: Fig 32, summary: The label P = 4 on the left means L = 16. }
  - { section: 11.9.1, summary: "The least VLCD is 5 V here and 3 V in section 14. The model takes 5 V for the generator, and 3 V for an outside supply." }

assumptions:
  - section: "17.2"
    summary: While the factory defaults are in force, the module is taken to be set well, with 7.5 V, the bias with the most contrast, frame inversion, no temperature slopes and a pump that is strong enough. Writing the hidden registers is no fault. A hidden contrast gets a note.
    reason: Traffic does not show the OTP. Public drivers leave the defaults on, write all sorts of values, and work.
  - section: "11.7"
    summary: With M rows driven, row 8C + i shows line (i + L) mod M. MY and then BRS act on the result.
    reason: This fits Figs 31 and 32, which do not draw MY together with C and L.
  - section: Fig 38
    summary: The blocks of 16 rows count from the first row that is driven. A last block of fewer rows is selected in rising order.
    reason: The drawing shows only the first 36 rows, with the initial row at 0.
  - section: "11.10"
    summary: With frame inversion off, the polarity also changes each time the n-line pattern repeats. So DC is reported only if both kinds of inversion are off.
    reason: A counter that only ran on would leave DC at the reset value of N, which the datasheet cannot mean.
  - section: 11.9.3
    summary: TD is rounded down, and the temperature compensation is cut to whole steps of VOP.
    reason: Both are whole numbers, and their rounding is not given.
  - section: 8
    summary: Data that is sent to an address outside the RAM is lost, and the address does not step. A column above 95 is a finding only then.
    reason: The column is written in two halves, so it may pass through such values.
  - section: Table 2
    summary: Bits of an answer that are undefined read as 0. VM is 1 while the pump runs and reaches its voltage.
    reason: Section 11.12 names too few stages and too low a supply as what the monitor detects.
  - section: "10.4"
    summary: On I2C, the commands that read ID3 and ID4 select the status byte too.
    reason: Those two pads are part of the address there, and no answer is given for them.
  - section: Table 9
    summary: On the HX1230, the mirror command acts as bytes are written, like the MX pad.
    reason: u8g2 turns the picture with it and then redraws, so either way would fit.
  - section: Table 12
    summary: The pump reaches its factor times its supply.
    reason: The loss under load is not given.
  - section: 15
    summary: 3-line SPI has the data set-up and hold times of Fig 44, which are 50 ns.
    reason: The longer times of Fig 43 are given only for 4-line SPI.
  - section: 15
    summary: I2C timing is checked only in Hs-mode.
    reason: The datasheet gives no other limits.
