# yaml-language-server: $schema=chip.schema.json
version: 1
chip: pcf8813
title: PCF8813
summary: A monochrome driver for 102 x 67 pixels and a row of icons, which also takes the commands of the PCD8544 and PCF8812.
datasheet: Philips PCF8813 product specification, 2004 Mar 05
standsInFor: [PCF8812, OM6206, Nokia 3410]

geometry: { kind: monochrome, width: 102, height: 68, ramWidth: 102, ramHeight: 68, levels: 2, section: "7.4" }
ratings: { logic: [1.7, 3.3], pump: [2.4, 4.5], vlcd: [3, 9], temperature: [-40, 85], clock: [20000, 65000], section: 15 }
drive:
  summary: One row at a time on six levels, at 1/4 to 1/11 bias and 1:9 to 1:68, with the polarity changing every frame.
  section: "7.8"
protocol:
  style: command-parameters
  interface: spi4
  section: 11
  when: { calibrating: false }

interfaces:
  serial9:
    section: "9.2"
    straps: { PS2: 1, PS0: 1 }
    timing:
      section: 16
      clockPeriod: 111
      clockHigh: 45
      clockLow: 45
      dataSetup: 50
      dataHold: 50
      selectSetup: 60
      selectHold: 45
      selectHigh: 50
  spi4:
    section: "9.1"
    straps: { PS2: 0, PS1: 0, PS0: 1 }
    timing:
      section: 16
      clockPeriod: 111
      clockHigh: 45
      clockLow: 45
      dataSetup: 50
      dataHold: 50
      dataCommandSetup: 50
      dataCommandHold: 50
      selectSetup: 60
      selectHold: 45
      selectHigh: 50
  spi3:
    section: 9.1.1
    straps: { PS2: 0, PS1: 0, PS0: 0 }
    lengthCommand: setDataLength
    timing:
      section: 16
      clockPeriod: 111
      clockHigh: 45
      clockLow: 45
      dataSetup: 50
      dataHold: 50
      selectSetup: 60
      selectHold: 45
      selectHigh: 50
  i2c:
    section: "10.2"
    straps: { PS2: 1, PS0: 0 }
    address: 0x3C
    addressPins: [SA1, SA0]
    timing:
      section: 16
      clockPeriod: 2500
      clockHigh: 600
      clockLow: 1300
      dataSetup: 100
      dataHold: 0
      startSetup: 600
      startHold: 600
      stopSetup: 600
      spike: 50
    highSpeedTiming:
      section: 16
      clockPeriod: 294
      clockHigh: 60
      clockLow: 160
      dataSetup: 10
      dataHold: 0
      startSetup: 160
      startHold: 160
      stopSetup: 160
      spike: 5
  "8080":
    section: "8.2"
    straps: { PS2: 0, PS1: 1, PS0: 0 }
    ignoresDataReads: true
    timing:
      section: 16
      clockPeriod: 1000
      clockHigh: 120
      clockLow: 240
      dataSetup: 80
      dataHold: 30
      dataCommandSetup: 0
      dataCommandHold: 0
      readLow: 120
  "6800":
    section: "8.1"
    straps: { PS2: 0, PS1: 1, PS0: 1 }
    ignoresDataReads: true
    timing:
      section: 16
      clockPeriod: 1000
      clockHigh: 300
      clockLow: 300
      dataSetup: 80
      dataHold: 30
      dataCommandSetup: 0
      dataCommandHold: 0
      selectSetup: 0
      selectHold: 0
      readWriteSetup: 0
      readWriteHold: 0

resetPin: { pulse: 500, recovery: 1000, section: "11.1" }

pins:
  PS2: { section: Table 1, summary: High for I2C or 9-bit serial. }
  PS1: { section: Table 1, summary: "With PS2 low, high picks a parallel bus and low picks SPI." }
  PS0: { section: Table 1, summary: "High picks 4-line over 3-line SPI, 6800 over 8080, and 9-bit serial over I2C." }
  SA1: { section: 6, summary: Bit 1 of the I2C address. }
  SA0: { section: 6, summary: Bit 0 of the I2C address. }

registers:
  asleep: { mnemonic: PD, section: "11.3", summary: The chip is powered down., reset: true }
  page: { mnemonic: H, section: Table 6, summary: The command table in force., values: [basic, extended], reset: basic }
  vertical:
    mnemonic: V
    section: "7.9"
    summary: "The address steps down the banks first, not across the columns."
    reset: false
  mirrorX: { mnemonic: MX, section: "7.11", summary: Bytes written from now on count their column from the right., reset: false }
  mirrorY: { mnemonic: MY, section: "7.12", summary: The picture is upside down; the icon row stays., reset: false }
  displayMode:
    mnemonic: D, E
    section: "11.4"
    summary: What the display shows.
    values: [blank, all-on, normal, inverse]
    reset: blank
  msbOnTop:
    mnemonic: DO
    section: "7.10"
    summary: Bit 7 of a byte is its top line. Until this is written, the reading reset-data-order decides.
  bottomRowSwap: { mnemonic: BRS, section: "7.13", summary: Two blocks of 16 row outputs run in reverse., reset: false }
  column: { mnemonic: X, section: "11.6", summary: The next column to write., bits: 7, range: [0, 101], reset: 0 }
  bank:
    mnemonic: Y
    section: "11.5"
    summary: "The next bank to write: 0 to 8, or 10 for the icons. There is no bank 9."
    bits: 4
    range: [0, 10]
    reset: 0
  lastColumn:
    mnemonic: Xmax
    section: "11.7"
    summary: The column after which the address wraps.
    bits: 7
    range: [0, 101]
    reset: 101
  lastBank:
    mnemonic: Ymax
    section: "11.7"
    summary: The bank after which the address wraps.
    bits: 4
    range: [0, 8]
    reset: 8
  startLine: { mnemonic: L, section: "11.8", summary: The RAM line that the start row shows., bits: 7, range: [0, 66], reset: 0 }
  startRow: { mnemonic: C, section: "11.8", summary: The row that shows the start line., bits: 7, range: [0, 66], reset: 0 }
  rowMode:
    mnemonic: N/P
    section: "11.9"
    summary: Whether the rows of the mask are driven, or all of them.
    values: [partial, normal]
    reset: normal
  rowMask: { mnemonic: M, section: "11.10", summary: "In partial mode, bit k drives rows 8k to 8k + 7.", bits: 8, reset: 0xFF }
  generatorOn: { mnemonic: PC, section: Table 6, summary: The voltage generator may run., reset: true }
  voltageRange:
    mnemonic: PRS
    section: "11.12"
    summary: The top bit of the voltage code; the high range adds 128 steps.
    values: [low, high]
    reset: low
  voltage:
    mnemonic: VPR
    section: "11.12"
    summary: The low seven bits of the voltage code. A code of 0 stops the generator.
    bits: 7
    reset: 0
  temperatureCoefficient:
    mnemonic: TC
    section: 12
    summary: How VLCD follows the temperature. It also sets the base and the step of VLCD.
    values: [TC0, TC1, TC2, TC3]
    reset: TC0
  multiplier: { mnemonic: S, section: "11.11", summary: The pump's factor., values: [2x, 3x, 4x, 5x], reset: 2x }
  bias:
    mnemonic: BS
    section: "11.12"
    summary: The bias step as a fraction of VLCD.
    values: [1/11, 1/10, 1/9, 1/8, 1/7, 1/6, 1/5, 1/4]
    reset: 1/11
  otpEnabled: { section: 17.5.1, summary: The OTP's calibration and identity are in force., reset: true }
  calibrating: { mnemonic: MM, section: 17.5.2, summary: Every command byte carries one bit for the OTP., reset: false }

commands:
  noOperation:
    mnemonic: NOP
    section: Table 5
    summary: Does nothing.
    purposes: [no-operation]
    opcode: 0000 0000
  setFunction:
    section: "11.4"
    summary: Sets power-down, both mirrors, the direction of writing and the command table, all at once.
    purposes: [sleep, instruction-page, write-direction, mirror-x, mirror-y]
    opcode: 001x ypvh
    fields: { x: mirrorX, y: mirrorY, p: asleep, v: vertical, h: page }
  readStatus:
    section: 9.1.2
    summary: Asks for the status byte. A parallel bus reads it with no command.
    purposes: [read-status, read-identity]
    opcode: 0001 10--
    reply: status
  writeRam:
    section: "7.9"
    summary: Writes columns of eight pixels, and steps the address on.
    purposes: [write-ram]
    payload: true

  setDisplayMode:
    section: "11.4"
    summary: Blanks the display, shows RAM as it is or inverted, or turns every pixel on.
    purposes: [display-on, invert, all-pixels]
    when: { page: basic }
    opcode: 0000 1m0m
    fields: { m: displayMode }
  setVoltageRange:
    section: "11.12"
    summary: Chooses the lower or upper half of the voltage codes.
    purposes: [voltage]
    when: { page: basic }
    opcode: 0001 000r
    fields: { r: voltageRange }
  setGenerator:
    section: 17.5.3
    summary: Switches the voltage generator. On a chip that is awake, it also refreshes the OTP's shift register.
    purposes: [generator]
    when: { page: basic }
    opcode: 0001 001g
    fields: { g: generatorOn }
  setConfiguration:
    section: "7.10"
    summary: Sets the bit order of RAM data and the order of the row outputs.
    purposes: [data-order, row-order]
    when: { page: basic }
    opcode: 0001 011-
    parameters: [0000 0d0b]
    fields: { d: msbOnTop, b: bottomRowSwap }
  setBank:
    section: "11.5"
    summary: Sets the next bank to write.
    purposes: [row-address]
    when: { page: basic }
    opcode: 0100 yyyy
    fields: { y: bank }
  setLastBank:
    section: "11.7"
    summary: Sets the bank after which the address wraps.
    purposes: [address-limit]
    when: { page: basic }
    opcode: 0101 ----
    parameters: [0000 yyyy]
    fields: { y: lastBank }
  setLastColumn:
    section: "11.7"
    summary: Sets the column after which the address wraps.
    purposes: [address-limit]
    when: { page: basic }
    opcode: 0110 ----
    parameters: [0xxx xxxx]
    fields: { x: lastColumn }
  setDataLength:
    section: 9.1.1
    summary: On 3-line SPI, says how many of the next bytes are RAM data.
    purposes: [data-length]
    when: { page: basic }
    opcode: 0111 ----
    parameters: [0nnn nnnn]
    fields: { n: { name: length, mnemonic: D, summary: The number of data bytes., range: [1, 127] } }
  setColumn:
    section: "11.6"
    summary: Sets the next column to write.
    purposes: [column-address]
    when: { page: basic }
    opcode: 1xxx xxxx
    fields: { x: column }

  setTemperatureCoefficient:
    section: 12
    summary: Chooses how VLCD follows the temperature.
    purposes: [temperature-compensation]
    when: { page: extended }
    opcode: 0000 01tt
    fields: { t: temperatureCoefficient }
  setMultiplier:
    section: "11.11"
    summary: Sets the pump's factor.
    purposes: [multiplier]
    when: { page: extended }
    opcode: 0000 10ss
    fields: { s: multiplier }
  setBias:
    section: "11.12"
    summary: Sets the bias.
    purposes: [bias]
    when: { page: extended }
    opcode: 0001 0bbb
    fields: { b: bias }
  disableOtp:
    section: 17.5.1
    summary: Ignores the OTP and its commands until the next reset.
    purposes: [otp]
    when: { page: extended }
    opcode: 0001 1100
    sets: { otpEnabled: false }
  enterCalibration:
    mnemonic: MM
    section: 17.5.2
    summary: Enters calibration mode, if the OTP has been refreshed and is not sealed.
    purposes: [otp]
    when: { page: extended }
    opcode: 0001 1110
    sets: { calibrating: true }
  setStartRow:
    section: "11.8"
    summary: Sets the row that shows the start line.
    purposes: [scroll]
    when: { page: extended }
    opcode: 0100 1---
    parameters: [0ccc cccc]
    fields: { c: startRow }
  setRowMode:
    section: "11.9"
    summary: Drives all 68 rows, or only the icon row and the rows of the mask.
    purposes: [partial, multiplex]
    when: { page: extended }
    opcode: 0101 0---
    parameters: [0000 000n]
    fields: { n: rowMode }
  setStartLine:
    section: "11.8"
    summary: Sets the RAM line that the start row shows.
    purposes: [scroll]
    when: { page: extended }
    opcode: 0101 1---
    parameters: [0lll llll]
    fields: { l: startLine }
  setRowMask:
    mnemonic: FPMR
    section: "11.10"
    summary: Chooses the groups of eight rows that partial mode drives, and with them the multiplex rate.
    purposes: [partial, multiplex]
    when: { page: extended }
    opcode: 0110 1---
    parameters: [mmmm mmmm]
    fields: { m: rowMask }
  softwareReset:
    section: "11.1"
    summary: Resets every register and keeps the RAM. It does not replace the reset pulse after power-up.
    purposes: [reset]
    when: { page: extended }
    opcode: 0111 0001
    resets: true
  setVoltage:
    section: "11.12"
    summary: Sets VLCD within the present range.
    purposes: [voltage]
    when: { page: extended }
    opcode: 1vvv vvvv
    fields: { v: voltage }

  shiftOtp:
    section: 17.5.2
    summary: Shifts one bit into the OTP's shift register.
    purposes: [otp]
    when: { calibrating: true }
    opcode: cp-- ---b
    fields:
      c: { name: stay, register: calibrating, mnemonic: D7, summary: Calibration mode goes on after this byte. }
      p: { name: program, mnemonic: D6, summary: The programming voltage follows this byte. }
      b: { name: bit, mnemonic: D0, summary: The bit is 1. }

reserved:
  - { section: Table 5, summary: Not to be used., when: { page: basic }, opcode: 0000 01-- }
  - { section: Table 5, summary: Not to be used., when: { page: extended }, opcode: 0000 0001 }
  - { section: Table 5, summary: Not to be used., when: { page: extended }, opcode: 0000 001- }
  - section: Table 5
    summary: Not to be used; it takes a second byte.
    when: { page: extended }
    opcode: 0110 0---
    parameters: [0000 ----]

replies:
  status:
    section: Table 7
    summary: The state of the chip and who made the module.
    bytes: [borm mmdd]
    fields:
      b: { name: busy, mnemonic: BUSY, varies: true, summary: The chip cannot take a command. }
      o: { name: displayOn, mnemonic: DON, summary: The display is on. }
      r: { name: resetting, mnemonic: RES, varies: true, summary: A reset is under way. }
      m: { name: manufacturer, mnemonic: MF, varies: true, summary: The module maker's code from the OTP; Philips has 4. }
      d: { name: device, mnemonic: DS, summary: The class of driver. }

constants:
  deviceCode: { section: Table 7, summary: "DS in the status byte, which stands for 64 to 67 rows.", value: 0 }
  iconRow: { section: "7.14", summary: "The row output of the icons, and so the number of ordinary rows.", value: 67 }
  iconBank: { section: Table 11, summary: The bank that holds the icons., value: 10 }
  missingBank: { section: "7.9", summary: The bank address that has no RAM., value: 9 }
  swappedRows:
    section: "7.13"
    summary: The first and last row of each block that BRS reverses.
    value: [[0, 15], [32, 47]]
  rowsInGroup: { section: "11.10", summary: The rows that one bit of the mask drives., value: 8 }
  maskableRows: { section: "11.9", summary: The ordinary rows that partial mode can drive., value: 64 }
  frameRate: { section: 16, summary: The frame rate on the chip's own oscillator., unit: Hz, value: 69 }
  clocksInFrame:
    section: Table 18
    summary: The periods of an outside clock in one frame, at each multiplex rate.
    value:
      - { multiplex: 9, clocks: 500 }
      - { multiplex: 17, clocks: 505 }
      - { multiplex: 25, clocks: 468 }
      - { multiplex: 33, clocks: 476 }
      - { multiplex: 41, clocks: 504 }
      - { multiplex: 49, clocks: 500 }
      - { multiplex: 57, clocks: 464 }
      - { multiplex: 65, clocks: 462 }
      - { multiplex: 68, clocks: 483 }
  voltageLaws:
    section: Table 17
    summary: For each coefficient, the base (a) and step (b) of VLCD in volts, and its relative change for each kelvin.
    value:
      TC0: { base: 4.57, step: 0.0305, slope: 0 }
      TC1: { base: 4.27, step: 0.0285, slope: -0.00025 }
      TC2: { base: 4.01, step: 0.0267, slope: -0.00048 }
      TC3: { base: 3.84, step: 0.0256, slope: -0.00064 }
  referenceTemperature:
    section: Table 17
    summary: The temperature at which the coefficient has no effect (TCUT).
    unit: C
    value: 27
  codesInRange: { section: "11.12", summary: The voltage codes in each of the two ranges., value: 128 }
  highestCode: { section: "17.1", summary: The sum of voltage code and calibration (VOP) is held between 0 and this., value: 255 }
  lowestGenerated: { section: 15, summary: The lowest VLCD for which the generator is specified., unit: V, value: 4.5 }
  typicalVlcd: { section: 15, summary: The VLCD of the datasheet's typical conditions., unit: V, value: 7.6 }
  pumpFactors: { section: Table 10, summary: What the pump multiplies its supply by., value: { 2x: 2, 3x: 3, 4x: 4, 5x: 5 } }
  biasSteps:
    section: Table 15
    summary: The bias steps in VLCD, n + 4.
    value: { 1/11: 11, 1/10: 10, 1/9: 9, 1/8: 8, 1/7: 7, 1/6: 6, 1/5: 5, 1/4: 4 }
  biasLimits:
    section: Table 16
    summary: V4 must be above lowestV4. Up to the multiplex rate lowMultiplex, V5 must be more than headroomV5 below the pump's supply.
    unit: V
    value: { lowestV4: 0.9, lowMultiplex: 24, headroomV5: 1.1 }
  resetRecovery: { section: 16, summary: The wait from the end of a reset pulse to the first command., unit: ms, value: 0.001 }
  refreshTime: { section: 17.4.2, summary: The longest that loading the OTP's shift register takes., unit: ms, value: 5 }
  programmingPulse:
    section: Table 24
    summary: The shortest and longest pulse of programming voltage.
    unit: ms
    value: [100, 200]
  programmingTemperature: { section: Table 24, summary: The range in which the OTP may be programmed., unit: C, value: [0, 40] }
  otpLayout:
    section: 17.4.2
    summary: The OTP's fields (VCAL, MF and the seal), in the order in which they are shifted in.
    value: [{ name: calibration, bits: 5, signed: true }, { name: manufacturer, bits: 3 }, { name: seal, bits: 1 }]

readings:
  reset-data-order:
    section: "11.2"
    summary: Which end of a byte is on top before DO is written. Section 11.2 resets DO to 0 and Table 6 to 1. Software for the PCD8544 and PCF8812 usually expects lsb-top, but a driver for the Siemens A70's display expects msb-top.
    values: [lsb-top, msb-top]

errata:
  - section: Table 5
    summary: The range of Y is printed as 0 to 9. Bank 9 does not exist, and the icons are in bank 10, as Table 11 shows.
  - section: "7.9"
    summary: While icons are written, Y is said to stay at bank 9. It stays at 10.
  - section: Table 6
    summary: DO resets to 1 here and to 0 in section 11.2; see the reading reset-data-order.
  - section: Table 6
    summary: A bit TRS is listed that no command sets.
  - section: "7.14"
    summary: The wording suggests that MY and BRS are idle in normal mode. Section 11.4 and Fig 14 show them working there.
  - section: 9.1.1
    summary: A data length of up to 256 is promised, but the field has seven bits.
  - section: 11
    summary: The length command is ascribed to 4-line SPI. It belongs to 3-line SPI.
  - section: "11.12"
    summary: The 6.98 x Vth for 1:68 holds for the ideal n of 5.246, which no setting gives. At 1/9 bias it is 6.89 x Vth.
  - section: Table 17
    summary: The coefficients are labelled mV/K, but the formula takes them as thousandths of VLCD for each kelvin.
  - section: 15
    summary: TC1 is -0.23 here and -0.25 in Table 17, which is followed.
  - section: Table 21
    summary: The refresh command is printed with the opcode of PRS. Tables 5, 22 and 23 give that of PC, which is followed.
  - section: Table 23
    summary: Three bits are shifted in as 1, although the caption speaks of one and section 17.7 advises one at a time.
  - section: Table 25
    summary: The length command is printed as 0xE0, which would set X to 96. It must be 0x70.
  - section: Tables 25 and 26
    summary: 0x11 is sent in the extended table, where it sets the bias and not PRS, so the examples give 5.058 V. The 8.596 V of their captions needs 0x21 0x84 0x20 0x11.
  - section: Table 26
    summary: Step 9 sets DO to 1 beside a caption that says 0, and the data bytes of steps 13 to 19 lack their last bit.

assumptions:
  - section: "7.9"
    summary: The short banks keep the top of a byte, so bits 0 to 2 of bank 8 and bit 0 of bank 10, or bits 7 to 5 and bit 7 with DO set.
    reason: DO is described by which bit is on top, and these banks have only their top lines.
  - section: "7.11"
    summary: With MX set, address X is stored in column 101 - X, whatever Xmax is.
    reason: Sections 7.11 and 11.4 put X = 0 at column 101, and section 11.7 gives Xmax no job but wrapping.
  - section: "7.12"
    summary: With MY set, row r shows line 66 - r. The icons stay on R67, and MY does not change how they are written.
    reason: Section 7.14 reads the icons last in both directions. Section 7.9 says that MY affects icon writes, but not how.
  - section: "7.13"
    summary: BRS reverses R0 to R15, and R32 to R47, after every other mapping.
    reason: Those two blocks of pads lie out of order, and reversing them lets tracks leave the die without crossing.
  - section: "7.8"
    summary: Rows are selected from row 0 down, then the icons, whatever MY is. In the first frame a selected row goes to VSS.
    reason: The PCD8544 draws this waveform, and neither choice changes an RMS voltage.
  - section: "11.4"
    summary: A blank display holds every output at VSS, as in power-down.
    reason: Section 11.2 lists both for the reset state, and no waveform is given for a blank display that is awake.
  - section: "7.9"
    summary: An address that is set outside the RAM does not step, and all data is lost until another is set.
    reason: Such addresses are forbidden, and nothing says where the counters go from there.
  - section: "11.7"
    summary: Within the RAM, a counter beyond its limit wraps as one at the limit does. The icon bank also wraps at Xmax.
    reason: The datasheet covers only addresses within the limits.
  - section: "11.7"
    summary: With Ymax above 8, the address passes through the missing bank 9, where bytes are lost, and then wraps.
    reason: No value of Ymax is meant to reach the icons.
  - section: "11.8"
    summary: Row r shows line (r - C + L) mod 67; with MY set, 66 - r takes the place of r.
    reason: This fits the worked example, there are 67 ordinary lines, and C is said to move under MY.
  - section: "11.10"
    summary: The mask picks rows before BRS, and each of them shows the line that it would in normal mode.
    reason: Table 13 names rows, and Table 14 leaves the text in place. How the mask combines with L, C and MY is not given.
  - section: Table 14
    summary: A mask that is written in normal mode is kept for partial mode, and raises no finding.
    reason: The table shows this very case, and says that the value does not matter there.
  - section: "11.10"
    summary: An empty mask drives the icon row alone, with the frame timing of 1:9.
    reason: Every group may be switched off, but Table 18 ends at 1:9.
  - section: 16
    summary: On the chip's own oscillator the frame rate is 69 Hz at every multiplex rate.
    reason: That is the typical figure for 1:68, and it lies within the range given for all rates.
  - section: 9.1.1
    summary: A data length of N announces N bytes. A length of 0 is out of range, and announces none.
    reason: Table 25 sends a length of 7 and then seven bytes.
  - section: 11
    summary: A command of two bytes survives chip select rising between them, but not RAM data between them.
    reason: Only a byte that is cut short is said to be lost.
  - section: Table 7
    summary: DON is set while the chip is awake and not blank. BUSY and RES always read 0.
    reason: Section 11.3 counts power-down as display off, and commands take no time in the model.
  - section: "10.2"
    summary: An I2C read gives the status byte with or without readStatus, unless the last control byte announced RAM data.
    reason: Table 4 asks only for D/C to be 0, while Table 5 lists the command for I2C too.
  - section: "7.1"
    summary: PS2 to PS0 select the interface once one of them is given. Until then the chip takes traffic on any interface, and answers a read with D/C low as a parallel bus would.
    reason: Few users know how their module is strapped, and bytes with a D/C level look alike on a serial and a parallel bus.
  - section: "11.2"
    summary: The generator stops when VPR and PRS are both 0, whatever the OTP's calibration adds.
    reason: Table 24 relies on this to stop the generator of any part, calibrated or not.
  - section: "11.11"
    summary: The pump reaches its factor times its supply.
    reason: The loss under load is not given.
  - section: 17.4.2
    summary: A refresh loads VCAL and MF at once. Calibration mode opens 5 ms after the first refresh since reset.
    reason: Only the longest time is given, and traffic that waits less cannot count on the seal having been read.
  - section: "17.7"
    summary: Cells are programmed when D6 is set on the last bit of a word, in power-down, and the chip stays in calibration mode. The pulse is taken to last until the next byte or reset. Less than 100 ms programs nothing, and more than 200 ms is reported.
    reason: The programming voltage is on pads that bus traffic does not show, and D6 is set only when it is about to be applied.
  - section: "17.7"
    summary: Programming several cells at once works, and raises no finding.
    reason: One at a time is only advice, and Table 23 itself programs three.
  - section: "17.6"
    summary: VLCD is not judged against its rating while a word is only partly shifted in.
    reason: The datasheet invites trying values on a running chip, where each bit passes through every place of VCAL.
