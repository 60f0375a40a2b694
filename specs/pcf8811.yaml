# yaml-language-server: $schema=chip.schema.json
version: 1
chip: pcf8811
title: PCF8811
summary: A driver for 128 x 80 monochrome pixels, with two command sets and multiple row addressing.
datasheet: NXP PCF8811 product data sheet, Rev. 05, 29 June 2010

geometry: { kind: monochrome, width: 128, height: 80, ramWidth: 128, ramHeight: 80, levels: 2, section: 7.2.2 }
ratings: { logic: [1.7, 3.3], pump: [1.8, 3.3], vlcd: [3, 9], temperature: [-40, 85], section: "15" }
drive:
  summary: Two, four or eight rows at a time with orthogonal row functions; the multiplex rate decides which.
  section: "12.9"
protocol:
  style: command-parameters
  interface: spi4
  section: "12"
  when: { calibrating: false }

interfaces:
  serial9:
    section: "10.2"
    straps: { PS2: 1, PS0: 1 }
    timing:
      section: "16.2"
      clockPeriod: 111
      clockHigh: 45
      clockLow: 45
      dataSetup: 50
      dataHold: 50
      selectSetup: 50
      selectHold: 45
      selectHigh: 50
  spi4:
    section: "10.1"
    straps: { PS2: 0, PS1: 0, PS0: 1 }
    timing:
      section: "16.2"
      clockPeriod: 111
      clockHigh: 45
      clockLow: 45
      dataSetup: 50
      dataHold: 50
      dataCommandSetup: 50
      dataCommandHold: 50
      selectSetup: 50
      selectHold: 45
      selectHigh: 50
  spi3:
    section: 10.1.1
    straps: { PS2: 0, PS1: 0, PS0: 0 }
    lengthCommand: setDataLength
    timing:
      section: "16.2"
      clockPeriod: 111
      clockHigh: 45
      clockLow: 45
      dataSetup: 50
      dataHold: 50
      selectSetup: 50
      selectHold: 45
      selectHigh: 50
  i2c:
    section: "11.2"
    straps: { PS2: 1, PS0: 0 }
    address: 0x3C
    addressPins: [SA1, SA0]
    timing:
      section: "16.3"
      clockPeriod: 2500
      clockHigh: 600
      clockLow: 1300
      dataSetup: 100
      dataHold: 0
      startSetup: 600
      startHold: 600
      stopSetup: 600
      busFree: 1300
      spike: 50
    highSpeedTiming:
      section: "16.3"
      clockPeriod: 294
      clockHigh: 60
      clockLow: 160
      dataSetup: 10
      startSetup: 160
      startHold: 160
      stopSetup: 160
      spike: 5
  "6800":
    section: "9.1"
    straps: { PS2: 0, PS1: 1, PS0: 1 }
    ignoresDataReads: true
    timing:
      section: "16.1"
      clockPeriod: 1000
      clockHigh: 300
      clockLow: 320
      dataSetup: 20
      dataHold: 40
      dataCommandSetup: 40
      dataCommandHold: 20
      selectSetup: 280
      selectHold: 0
      readWriteSetup: 280
      readWriteHold: 20

resetPin: { pulse: 500, section: "12.2" }

pins:
  EXT: { default: 1, section: 7.1.11, summary: High selects the extended command set and low the basic one. }
  DS0: { default: 1, section: 7.1.9, summary: High starts with 80 rows and low with 64. The status byte shows it. }
  PS0: { section: 7.1.12, summary: "High picks 4-line over 3-line SPI, and 9-bit serial over I2C. The 6800 bus needs it high." }
  PS1: { section: 7.1.12, summary: "With PS2 low, high picks the 6800 bus and low picks SPI." }
  PS2: { section: 7.1.12, summary: High for I2C or 9-bit serial. }
  SA0: { section: "11.2", summary: Bit 0 of the I2C address. }
  SA1: { section: "11.2", summary: Bit 1 of the I2C address. }
  MF0: { section: 7.1.8, summary: Bit 0 of the manufacturer's identity. }
  MF1: { section: 7.1.8, summary: Bit 1 of the manufacturer's identity. }
  MF2: { section: 7.1.8, summary: Bit 2 of the manufacturer's identity. }
  VOS0: { section: 7.1.10, summary: Adds 1 step to VLCD. }
  VOS1: { section: 7.1.10, summary: Adds 2 steps to VLCD. }
  VOS2: { section: 7.1.10, summary: Adds 4 steps to VLCD. }
  VOS3: { section: 7.1.10, summary: Adds 8 steps to VLCD. }
  VOS4: { section: 7.1.10, summary: Takes 16 steps from VLCD. }

registers:
  asleep: { mnemonic: PSM, section: "12.4", summary: Power-save mode was commanded., reset: true }
  oscillatorOn: { mnemonic: OS, section: 12.1.1, summary: The oscillator runs., reset: false }
  externalClock: { mnemonic: EC, section: 12.1.3, summary: The clock comes from the OSC pad., reset: false }
  displayOn: { mnemonic: DON, section: 12.1.1, summary: The display is on., reset: false }
  inverted: { mnemonic: E, section: 12.1.1, summary: The picture is inverted., reset: false }
  allPixelsOn:
    mnemonic: DAL
    section: 12.1.1
    summary: Every pixel is on, whatever E says. With the display off, the chip is in power-save mode.
    reset: false
  mirrorX: { mnemonic: MX, section: 12.5.1, summary: Bytes written from now on count their column from the right., reset: false }
  mirrorY: { mnemonic: MY, section: 12.5.2, summary: The picture is shown upside down., reset: false }
  iconRow: { mnemonic: IC, section: 12.1.3, summary: Row 79 always shows RAM line 79., reset: false }
  vertical: { mnemonic: V, section: 8.1.2.1, summary: The bank steps on before the column., reset: false }
  msbOnTop: { mnemonic: DOR, section: 8.1.2.2, summary: Bit 7 of a data byte is its top line., reset: false }
  bottomRowSwap: { mnemonic: BRS, section: 12.1.3, summary: Each block of row pads is reversed., reset: false }
  column: { mnemonic: X, section: "12.7", summary: The next column to write., bits: 7, reset: 0 }
  bank: { mnemonic: Y, section: "12.6", summary: The next bank of eight lines to write., bits: 4, range: [0, 9], reset: 0 }
  lastColumn: { mnemonic: Xmax, section: 12.1.1, summary: The column after which X wraps to 0., bits: 7, reset: 127 }
  lastBank: { mnemonic: Ymax, section: 12.1.1, summary: The bank after which Y wraps to 0., bits: 4, range: [0, 9], reset: 9 }
  startLine: { mnemonic: L, section: "12.8", summary: The RAM line on the start row., bits: 7, range: [0, 64], step: 8, reset: 0 }
  startRow: { mnemonic: C, section: "12.8", summary: The row at which the picture starts., bits: 7, range: [0, 79], reset: 0 }
  activeRows:
    mnemonic: P
    section: 12.1.1
    summary: The multiplex rate, which is how many rows are driven.
    bits: 7
    range: [8, 80]
    step: 8
    reset: 80
    resetWhen: [{ when: { DS0: 0 }, value: 64 }]
  generator:
    mnemonic: PC
    section: 12.1.1
    summary: The voltage generator. It runs if either bit is set.
    values: ["off", on-01, on-10, "on"]
    reset: "off"
  multiplier:
    mnemonic: S
    section: 12.1.3
    summary: The pump's factor in the extended set. Four and five have two codes each.
    values: [2x, 3x, 4x-alternative, 5x-alternative, 4x, 5x, 6x, 7x]
    reset: 4x
  basicMultiplier:
    mnemonic: S
    section: 12.1.1
    summary: The pump's factor in the basic set.
    values: [4x, 5x, 6x, 7x]
    reset: 4x
  voltage:
    mnemonic: VPR
    section: "12.10"
    summary: VLCD in steps of 30 mV above 3 V. In the basic set it has six bits and picks an entry of the ROM table.
    bits: 8
    reset: 0
  voltageRange:
    mnemonic: VOFF
    section: 12.10.1
    summary: The part of the ROM table that the basic set uses.
    bits: 3
    reset: 0
  temperatureCoefficient:
    mnemonic: TC
    section: "12.11"
    summary: How steeply VLCD falls as it gets warmer. The basic set takes this from the OTP instead.
    bits: 3
    reset: 2
  frameRate: { mnemonic: FR, section: 12.1.3, summary: Frames a second., values: [30Hz, 40Hz, 50Hz, 60Hz], reset: 60Hz }
  frameCalibration:
    mnemonic: OC
    section: 12.1.1
    summary: The frame rate is being calibrated. No listed command sets it.
    reset: false
  fourRowsAtOnce:
    mnemonic: MP
    section: "12.9"
    summary: At 1:64 and 1:80 four rows are selected at a time instead of eight.
    reset: false
  calibrating:
    mnemonic: CALMM
    section: 18.1.5.1
    summary: Every command byte is a bit for the OTP's shift register.
    reset: false

commands:
  noOperation:
    mnemonic: NOP
    section: "12"
    summary: Does nothing.
    purposes: [no-operation]
    opcode: 1110 0100
  alternativeNoOperation:
    mnemonic: NOP
    section: "12"
    summary: Does nothing, under four further codes.
    purposes: [no-operation]
    opcode: 0100 11--
  softwareReset:
    section: "12.2"
    summary: Resets the registers and keeps the RAM. It cannot replace the reset pulse after power-up.
    purposes: [reset]
    opcode: 1110 0010
    resets: true
  writeRam:
    section: "8.1"
    summary: Writes columns of eight pixels, and steps the address on.
    purposes: [write-ram]
    payload: true
  setDataLength:
    section: 10.1.1
    summary: Announces RAM data on 3-line SPI.
    purposes: [data-length]
    opcode: 1110 1000
    parameters: [nnnn nnnn]
    fields: { n: { name: length, summary: The data bytes that follow., range: [1, 255] } }
  readStatus:
    section: 10.1.2
    summary: Asks for the status byte. The serial interfaces answer only in the extended set.
    purposes: [read-status, read-identity]
    opcode: 1101 101-
    reply: status
  setDisplayOn:
    section: "12.5"
    summary: Switches the display on or off.
    purposes: [display-on]
    opcode: 1010 111d
    fields: { d: displayOn }
  setInverted:
    section: "12.5"
    summary: Inverts the picture.
    purposes: [invert]
    opcode: 1010 011e
    fields: { e: inverted }
  setAllPixelsOn:
    section: "12.5"
    summary: Forces every pixel on. With the display off, it enters power-save mode.
    purposes: [all-pixels]
    opcode: 1010 010a
    fields: { a: allPixelsOn }
  setMirrorX:
    section: 12.5.1
    summary: Mirrors what is written from now on.
    purposes: [mirror-x]
    opcode: 1010 000x
    fields: { x: mirrorX }
  setMirrorY:
    section: 12.5.2
    summary: Mirrors the rows at once.
    purposes: [mirror-y]
    opcode: 1100 y---
    fields: { y: mirrorY }
  setIconRow:
    section: 12.1.3
    summary: Keeps row 79 apart for icons.
    purposes: [icon-row]
    when: { EXT: 1 }
    opcode: 1110 111i
    fields: { i: iconRow }
  setVertical:
    section: 8.1.2.1
    summary: Chooses whether data runs across or down.
    purposes: [write-direction]
    when: { EXT: 1 }
    opcode: 1010 001v
    fields: { v: vertical }
  setDataOrder:
    section: 8.1.2.2
    summary: Chooses which bit of a data byte is on top.
    purposes: [data-order]
    when: { EXT: 1 }
    opcode: 1110 101d
    fields: { d: msbOnTop }
  setBottomRowSwap:
    section: 12.1.3
    summary: Reverses the row pads, to suit the way the chip is mounted.
    purposes: [row-order]
    when: { EXT: 1 }
    opcode: 1110 110b
    fields: { b: bottomRowSwap }
  setBank:
    section: "12.6"
    summary: Sets the next bank to write.
    purposes: [row-address]
    opcode: 1011 yyyy
    fields: { y: bank }
  setColumnHigh:
    section: "12.7"
    summary: Sets the upper three bits of the next column to write.
    purposes: [column-address]
    opcode: 0001 0xxx
    fields: { x: { name: high, register: column, shift: 4 } }
  setColumnLow:
    section: "12.7"
    summary: Sets the lower four bits of the next column to write.
    purposes: [column-address]
    opcode: 0000 xxxx
    fields: { x: { name: low, register: column, shift: 0 } }
  setLastBank:
    section: "8.1"
    summary: Sets the bank after which the address wraps.
    purposes: [address-limit]
    opcode: 0001 1001
    parameters: ["---- yyyy"]
    fields: { y: lastBank }
  setLastColumn:
    section: "8.1"
    summary: Sets the column after which the address wraps.
    purposes: [address-limit]
    opcode: 0001 1000
    parameters: [-xxx xxxx]
    fields: { x: lastColumn }
  setStartLine:
    section: "12.8"
    summary: Sets the RAM line that the start row shows. With the icon row it goes in steps of 16.
    purposes: [scroll]
    opcode: 0100 00--
    parameters: [-lll llll]
    fields: { l: startLine }
  setStartRow:
    section: "12.8"
    summary: Sets the row at which the picture starts. It cannot be the icon row.
    purposes: [scroll, partial]
    opcode: 0100 01--
    parameters: [-ccc cccc]
    fields: { c: startRow }
  setPartialDisplay:
    section: 12.1.1
    summary: Sets the multiplex rate, and the bias with it. With the icon row it goes in steps of 16.
    purposes: [partial, multiplex]
    opcode: 0100 10--
    parameters: [-ppp pppp]
    fields: { p: activeRows }
  setVoltage:
    section: 12.10.2
    summary: Sets VLCD directly.
    purposes: [voltage]
    when: { EXT: 1 }
    opcode: 1000 0001
    parameters: [vvvv vvvv]
    fields: { v: voltage }
  setBasicVoltage:
    section: 12.10.1
    summary: Picks an entry of the ROM table. It comes before setVoltageRange.
    purposes: [voltage]
    when: { EXT: 0 }
    opcode: 1000 0001
    parameters: [--vv vvvv]
    fields: { v: voltage }
  setVoltageRange:
    section: 12.10.1
    summary: Picks a part of the ROM table. Another command must follow.
    purposes: [voltage]
    when: { EXT: 0 }
    opcode: 0010 0ooo
    fields: { o: voltageRange }
  setGenerator:
    section: 18.1.5.2
    summary: Switches the voltage generator. Outside power-save mode it also reloads the OTP's shift register.
    purposes: [generator, otp]
    opcode: 0010 1pp1
    fields: { p: generator }
  setMultiplier:
    section: 12.1.3
    summary: Sets the pump's factor, from 2 to 7.
    purposes: [multiplier]
    when: { EXT: 1 }
    opcode: 0110 0sss
    fields: { s: multiplier }
  setBasicMultiplier:
    section: 12.1.1
    summary: Sets the pump's factor, from 4 to 7.
    purposes: [multiplier]
    when: { EXT: 0 }
    opcode: 0110 01ss
    fields: { s: { name: multiplier, register: basicMultiplier } }
  setFrameRate:
    section: 12.1.3
    summary: Sets the frame rate.
    purposes: [frame-rate]
    when: { EXT: 1 }
    opcode: 0001 11ff
    fields: { f: frameRate }
  setTemperatureCoefficient:
    section: "12.11"
    summary: Picks one of eight temperature coefficients.
    purposes: [temperature-compensation]
    when: { EXT: 1 }
    opcode: 0011 1ttt
    fields: { t: temperatureCoefficient }
  setBias:
    section: "12"
    summary: Does nothing. It is accepted so that software for one-row-at-a-time drivers runs.
    purposes: [bias]
    when: { EXT: 0 }
    opcode: 0101 0bbb
    fields: { b: { name: bias, mnemonic: BS, summary: A bias system that the chip ignores. } }
  setFourRowsAtOnce:
    section: "12.9"
    summary: Selects four rows at a time instead of eight, at 1:64 and 1:80.
    purposes: [bias, multiplex]
    when: { EXT: 1 }
    opcode: 0001 101m
    fields: { m: fourRowsAtOnce }
  enterPowerSave:
    section: "12.4"
    summary: Stops the oscillator and the generator, and grounds every output. RAM can still be written.
    purposes: [sleep]
    opcode: 1010 1001
    sets: { asleep: true }
  exitPowerSave:
    section: "12.4"
    summary: Leaves power-save mode, which also reloads the OTP's shift register.
    purposes: [sleep]
    opcode: 1110 0001
    sets: { asleep: false }
  setOscillator:
    section: 12.1.1
    summary: Starts or stops the oscillator.
    purposes: [oscillator]
    opcode: 1010 101o
    fields: { o: oscillatorOn }
  setExternalClock:
    section: 12.1.3
    summary: Chooses between the oscillator and a clock on the OSC pad.
    purposes: [oscillator]
    when: { EXT: 1 }
    opcode: 1110 011e
    fields: { e: externalClock }
  enterCalibration:
    mnemonic: CALMM
    section: 18.1.5.1
    summary: Enters calibration mode, if the OTP has been read since reset and is not sealed.
    purposes: [otp]
    opcode: 1000 0010
    sets: { calibrating: true }
  shiftOtpBit:
    section: 18.1.5.1
    summary: Shifts one bit into the OTP's shift register, and stays in calibration mode or leaves it.
    purposes: [otp]
    when: { calibrating: true }
    opcode: c--- ---d
    fields: { c: { name: stay, register: calibrating }, d: { name: bit, summary: The bit to shift in., range: [0, 1] } }

reserved:
  - { opcode: 0010 1--0, section: "12", summary: Reserved; these are the power control codes with bit 0 clear. }
  - { opcode: 0111 ----, section: "12", summary: Reserved. }
  - { opcode: 1111 ----, section: "12", summary: For the manufacturer's tests. }

replies:
  status:
    section: 12.1.1
    summary: The status byte. On the 6800 bus and on I2C it can be read without a command.
    bytes: [bdrm mm0s]
    fields:
      b: { name: busy, mnemonic: BUSY, varies: true, summary: The chip cannot take a command. }
      d: { name: displayOn, mnemonic: DON, summary: The display is on. }
      r: { name: resetting, mnemonic: RES, varies: true, summary: A reset is going on. }
      m: { name: manufacturer, mnemonic: MF, varies: true, summary: The levels of pins MF2 to MF0. }
      s: { name: eightyRows, mnemonic: DS0, varies: true, summary: The level of pin DS0. }

constants:
  voltageBase: { value: 3, unit: V, section: 12.10.1, summary: "VLCD at VOP = 0 and the reference temperature (a)." }
  voltageStep: { value: 0.03, unit: V, section: 12.10.1, summary: One step of VOP (b). }
  highestSetting: { value: 255, section: 18.1.1, summary: The sum of VOP and its offsets is held between 0 and this. }
  referenceTemperature:
    value: 40
    unit: C
    section: 12.10.1
    summary: The temperature at which no compensation applies (TCUT).
  temperatureCoefficients:
    section: "15"
    summary: The change of VLCD for TC0 to TC7, as a fraction of its value at the reference temperature.
    unit: 1/K
    value: [0, -0.00016, -0.00033, -0.0005, -0.00066, -0.000833, -0.00125, -0.00166]
  steepestCoefficientSupply: { value: 2.4, unit: V, section: "15", summary: The least pump supply with which TC7 may be used. }
  offsetPinSteps:
    section: 18.1.1
    summary: The steps of VOP that each offset pin adds when it is high.
    value: { VOS0: 1, VOS1: 2, VOS2: 4, VOS3: 8, VOS4: -16 }
  highestBasicSetting: { value: 63, section: 12.1.2, summary: The highest VPR of the basic set. }
  offsetRange: { value: [-16, 15], section: 18.1.1, summary: The range in which the pins' offset plus the OTP's must stay. }
  multipliers: { value: [2x, 3x, 4x, 5x, 6x, 7x], section: 12.1.3, summary: The pump's factors in the extended set. }
  basicMultipliers: { value: [4x, 5x, 6x, 7x], section: 12.1.1, summary: The pump's factors in the basic set. }
  voltageTable:
    section: 12.10.1
    summary: The ROM of the basic set (Table 29), which gives VOP for each VOFF and then each VPR.
    value:
      - [13, 14, 15, 15, 16, 17, 18, 19, 19, 20, 21, 22, 22, 23, 24, 25, 25, 26, 27, 28, 29, 29,
         30, 31, 32, 32, 33, 34, 35, 35, 36, 37, 38, 39, 39, 40, 41, 42, 42, 43, 44, 45, 45, 46,
         47, 48, 48, 49, 50, 51, 52, 52, 53, 54, 55, 55, 56, 57, 58, 58, 59, 60, 61, 62]
      - [48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 66, 68, 69,
         70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90, 91,
         92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 105, 107, 108, 109, 110, 111]
      - [82, 83, 84, 86, 87, 88, 89, 90, 92, 93, 94, 95, 97, 98, 99, 100, 102, 103, 104, 105, 106, 108,
         109, 110, 111, 113, 114, 115, 116, 118, 119, 120, 121, 123, 124, 125, 126, 127, 129, 130, 131, 132, 134, 135,
         136, 137, 139, 140, 141, 142, 143, 145, 146, 147, 148, 150, 151, 152, 153, 155, 156, 157, 158, 160]
      - [116, 118, 119, 121, 122, 123, 125, 126, 128, 129, 131, 132, 134, 135, 137, 138, 140, 141, 143, 144, 145, 147,
         148, 150, 151, 153, 154, 156, 157, 159, 160, 162, 163, 165, 166, 167, 169, 170, 172, 173, 175, 176, 178, 179,
         181, 182, 184, 185, 187, 188, 189, 191, 192, 194, 195, 197, 198, 200, 201, 203, 204, 206, 207, 209]
      - [150, 152, 154, 156, 157, 159, 161, 162, 164, 166, 167, 169, 171, 173, 174, 176, 178, 179, 181, 183, 184, 186,
         188, 190, 191, 193, 195, 196, 198, 200, 201, 203, 205, 207, 208, 210, 212, 213, 215, 217, 218, 220, 222, 224,
         225, 227, 229, 230, 232, 234, 235, 237, 239, 241, 242, 244, 246, 247, 249, 251, 252, 254, 256, 256]
      - [185, 187, 189, 191, 192, 194, 196, 198, 200, 202, 204, 206, 208, 210, 212, 214, 216, 218, 220, 221, 223, 225,
         227, 229, 231, 233, 235, 237, 239, 241, 243, 245, 247, 249, 250, 252, 254, 256, 256, 256, 256, 256, 256, 256,
         256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256]
      - [219, 221, 223, 226, 228, 230, 232, 234, 236, 239, 241, 243, 245, 247, 249, 252, 254, 256, 256, 256, 256, 256,
         256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256,
         256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256]
      - [253, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256,
         256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256,
         256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256, 256]
  multiplexRates:
    section: "12.9"
    summary: For each multiplex rate, how many lines are selected at a time (p). The lines that are scanned (N) equal the rate.
    value:
      - { rate: 16, rowsAtOnce: 2 }
      - { rate: 24, rowsAtOnce: 2 }
      - { rate: 32, rowsAtOnce: 2 }
      - { rate: 40, rowsAtOnce: 4 }
      - { rate: 48, rowsAtOnce: 4 }
      - { rate: 56, rowsAtOnce: 4 }
      - { rate: 64, rowsAtOnce: 8 }
      - { rate: 72, rowsAtOnce: 8 }
      - { rate: 80, rowsAtOnce: 8 }
  iconMultiplexRates:
    section: "12.9"
    summary: The same with the icon row, where N is given as lines.
    value:
      - { rate: 16, lines: 24, rowsAtOnce: 2 }
      - { rate: 32, lines: 40, rowsAtOnce: 4 }
      - { rate: 48, lines: 56, rowsAtOnce: 4 }
      - { rate: 64, lines: 80, rowsAtOnce: 8 }
      - { rate: 80, lines: 80, rowsAtOnce: 8 }
  manualSelection:
    section: "12.9"
    summary: The multiplex rates at which MP works, and the rows that it selects at a time.
    value: { rates: [64, 80], rowsAtOnce: 4 }
  biasLevels: { value: [V3, V2, V1], section: "12.9", summary: "The column levels between a rail and VC, from the rail inwards." }
  iconLine: { value: 79, section: 7.2.2, summary: The RAM line and the row of the icons. }
  startLineStep: { value: 8, section: "12.8", summary: The step of the start line. }
  iconStep: { value: 16, section: "12.8", summary: The step of the start line and of the multiplex rate while the icon row is on. }
  rowBlock: { value: 40, section: "6.1", summary: The row pads on each side of the columns. }
  typicalClock: { value: 200000, unit: Hz, section: "16", summary: The outside clock that gives the nominal frame rate. }
  startingVoltage:
    value: 7.5
    unit: V
    section: "12.10"
    summary: "The driver's default VLCD, which suits a threshold of 1.68 V at 1:80."
  otpLayout:
    section: 18.1.4
    summary: "The OTP's fields in the order in which they are shifted in: MMVOPCAL, MMTC and the seal."
    value: [{ name: voltageOffset, bits: 5, signed: true }, { name: temperatureCoefficient, bits: 3 }, { name: seal, bits: 1 }]
  otpRefreshTime: { value: 5, unit: ms, section: 18.1.5.2, summary: The longest that reading the OTP takes. }
  otpPulseTime: { value: [100, 200], unit: ms, section: 18.1.8, summary: The shortest and longest programming pulse. }
  programmingTemperature: { value: [0, 40], unit: C, section: 18.1.8, summary: The range in which the OTP may be programmed. }

readings:
  mirror-y-span:
    section: "12.8"
    summary: The rows among which MY mirrors a partial display and the start row places it. These are all 80, or just the first P.
    values: [all-rows, window]
  mirror-x-about:
    section: 8.1.2.3
    summary: Whether MX writes address X to column Xmax - X or to column 127 - X.
    values: [xmax, last-column]

errata:
  - section: "12"
    summary: Table 11 lets the start line be anything up to 79, but section 12.8 allows only steps of 8 and rules out 72. The stricter rule is checked.
  - section: 12.1.1
    summary: Table 12 and the reset lists have a bit OC that calibrates the frame rate, but Table 11 has no command for it and no section describes it. The bit stays 0, and the frame rate is always the nominal one.
  - section: 12.1.1
    summary: The note to Table 12 offers a partial display of 8 rows, while the rest of the datasheet starts at 16. It is accepted.
  - section: "12.9"
    summary: Equal row and column swings need sqrt(m) - sqrt(m - N) = p. So m at 1:72 in Table 25 is 72.25, not 81, and p at 1:48 in Table 26 is 4, not 8.
  - section: 12.10.1
    summary: Table 29 goes up to VOP = 256, but section 18.1.1 holds the sum to 255. So those entries act as 255.

assumptions:
  - section: 7.1.11
    summary: EXT and DS0 are high unless they are given. The OSC pad never stops the clock.
    reason: The datasheet recommends the extended set, and traffic does not show the pad.
  - section: 7.1.12
    summary: PS2 to PS0 select the interface once one of them is given. Until then the chip takes traffic on any interface.
    reason: Few users know how their module is strapped.
  - section: "8.1"
    summary: Bit 0 of a data byte is the top line of its bank, or bit 7 with DOR. DOR acts while writing. The icons are RAM line 79.
    reason: Table 19, the matching figures of the PCF8814, and a public driver agree on this.
  - section: "8.1"
    summary: An address beyond Xmax or Ymax is written, and then wraps as the limit itself would. Bytes that fall outside the RAM are dropped.
    reason: The datasheet describes only addresses within the limits.
  - section: "12.8"
    summary: Row r is the k-th of the picture, with k = (r - C) mod 80. It is driven if k < P, and shows RAM line (k + L) mod P. The same holds for L of P or more, and for a window that runs past the last row.
    reason: The PCF8814's figures show this for the cases that it allows.
  - section: 12.5.2
    summary: MY puts 79 - r in place of r. With the icon row, the other rows count and mirror among 79, and row 79 keeps the icons.
    reason: Section 8.1.2.3 pins the icon row; the rest follows the PCF8814.
  - section: 12.1.3
    summary: BRS moves row r to pad 39 - r for the first 40 rows and to pad 119 - r for the others, the icon row included.
    reason: The PCF8814 reverses each side's block of pads in place. No figure shows it for this chip.
  - section: 12.1.1
    summary: A picture needs power-save off, OS = 1 and DON = 1. OS = 1 is needed with an outside clock too.
    reason: Table 14 disables the generator whenever OS is 0, and makes no exception for EC.
  - section: "12.4"
    summary: DON = 0 with DAL = 1 is power-save mode for as long as both hold, in whichever order they were sent. Leaving it this way reloads the OTP too.
    reason: Section 12.4 names it as a second way into the same mode.
  - section: "16"
    summary: An outside clock scales the frame rate by its ratio to 200 kHz. The extended set uses it while EC is 1, and the basic set whenever there is one. EC = 1 with no clock given counts as 200 kHz.
    reason: Table 32 gives only the typical clock and frame rate, and a trace cannot show the OSC pad.
  - section: 10.1.1
    summary: A data length of N announces N bytes, and 0 announces none. A two-byte command may have chip select rise between its bytes.
    reason: The length has eight bits and a range of 1 to 255. Chip select is only said to end a run of data.
  - section: 12.1.1
    summary: BUSY, RES and DS1 of the status byte are 0. A read with no command before it gets the status, unless the interface is known to be serial, D/C is high, or the last I2C control byte announced RAM data.
    reason: Commands need no clock, the chip has no DS1 pad, and Tables 8 and 10 allow such reads.
  - section: 12.10.1
    summary: In the basic set VPR and VOFF count at once and in either order, but the voltage is judged only when another command follows or the traffic ends. Ending without that command is reported.
    reason: Table 11 demands the further command without saying what happens otherwise.
  - section: 18.1.2
    summary: The basic set takes its temperature coefficient from MMTC, so a blank OTP gives TC0. The extended set ignores MMTC.
    reason: Cells that were never programmed read as 0.
  - section: 18.1.1
    summary: Where the offsets of the pins and the OTP add up to more than five bits hold, the plain sum is used and reported.
    reason: The datasheet calls the result undefined.
  - section: "12.9"
    summary: Rows are selected in neighbouring groups with Walsh-Hadamard signs, one pass over the groups for each function, and the polarity changes every frame. Rows outside a partial display rest at VC.
    reason: The datasheet says only that the functions are orthogonal. Every such set gives the same RMS voltages.
  - section: "12.9"
    summary: Columns take p + 1 evenly spaced levels from VSS to VLCD, under MP too. A multiplex rate that the tables lack is scanned as the next higher one, and lines without a row count as off.
    reason: Table 24 gives these levels when the row and column swings are equal, which the chip always keeps.
  - section: 18.1.4
    summary: A refresh gives its values at once, but calibration mode is refused until 5 ms after the first refresh since reset began.
    reason: The datasheet gives only the longest time, and locks the mode until a refresh is over.
  - section: 18.1.7
    summary: Cells are burnt when a whole word stands in calibration mode, in power-save mode, for 100 ms or more before the next byte or reset. More than 200 ms is reported.
    reason: Traffic does not show the programming voltage. This rule burns for Table 41 and not for Table 40.
  - section: 18.1.7
    summary: A word that stands for less than 100 ms burns nothing. That is reported if calibration then ends, but not if another word follows.
    reason: No bit announces programming on this chip, and any number of words may be shifted in.
  - section: 18.1.6
    summary: VLCD is not judged against its rating while a word is only partly shifted in.
    reason: Trying values on a running chip takes each bit through every place of MMVOPCAL.
  - section: 18.1.7
    summary: Burning several cells at once is no fault, nor is the one extra bit that leaves calibration mode after programming. RAM data is still written in calibration mode.
    reason: Table 41 itself burns four cells and then leaves the mode, and only command bytes are said to change their meaning.
  - section: "16.3"
    summary: Without the Hs-mode master code, I2C is held to the 400 kHz of Table 35. In Hs-mode the limits for 100 pF apply, and the data hold time is not checked.
    reason: Section 11.1 names Fast-mode Plus but no table gives its limits, and Table 36 makes the hold time the chip's own job.
  - section: "12.1.1"
    summary: "With DON = 0 and DAL = 0 the display is off, and the oscillator and the generator may run."
    reason: "That row of Table 14 could not be read with certainty. The related PCF8814 behaves so."
  - section: "12.9"
    summary: "The row swing is F = Vth / sqrt(p) x sqrt(N/2 x (sqrt(m) - sqrt(m - N)) / (sqrt(m) - 1)), and VLCD is 2F."
    reason: "Equation 1 allows either sign. The minus sign gives the result of Equation 3."
  - section: "16.2"
    summary: "The serial clock may run at up to 9 MHz."
    reason: "The timing table gives this one figure for it, and its notes use it as the fastest clock."
