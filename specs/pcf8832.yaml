# yaml-language-server: $schema=chip.schema.json
version: 1
chip: pcf8832
title: PCF8832
summary: A column driver for 128 x 160 STN pixels in 256 colours, which also controls a PCF8831 row driver. More is inferred for this chip than for the others, because none of its drawings, and no driver or emulator of it, could be found.
datasheet: Philips Semiconductors, PCF8832 STN RGB - 384 output column driver, preliminary specification, 2002 Aug 16

geometry: { kind: colour, width: 128, height: 160, ramWidth: 128, ramHeight: 168, levels: 8, section: 7.4 }
ratings: { logic: [1.5, 3.3], pump: [2.4, 3.5], vlcd: [2, 57.05], temperature: [-40, 85], clock: [400000, 800000], defaultDividerRatio: 15, section: 14 }
drive:
  section: 7.16
  summary: Alt-Pleshko drive, one row at a time, with eight greys from 7 or 9 frames, and frame or n-line inversion.
protocol: { style: register-file, interface: spi4, section: Table 6 }

interfaces:
  spi3:
    section: 11.1
    straps: { PS2: 0, PS1: 0, PS0: 0 }
    timing:
      section: 15
      clockPeriod: 160
      clockHigh: 60
      clockLow: 60
      dataSetup: 45
      dataHold: 50
      selectSetup: 30
      selectHold: 120
  spi4:
    section: 11.1
    straps: { PS2: 0, PS1: 0, PS0: 1 }
    timing:
      section: 15
      clockPeriod: 160
      clockHigh: 60
      clockLow: 60
      dataSetup: 45
      dataHold: 50
      dataCommandSetup: 45
      dataCommandHold: 70
      selectSetup: 30
      selectHold: 120
  serial9:
    section: 11.2
    straps: { PS2: 0, PS1: 1, PS0: 1 }
    timing:
      section: 15
      clockPeriod: 160
      clockHigh: 60
      clockLow: 60
      dataSetup: 45
      dataHold: 50
      selectSetup: 30
      selectHold: 120
  i2c:
    section: 12.2
    straps: { PS2: 0, PS1: 1, PS0: 0 }
    address: 0x3C
    addressPins: [SA1, SA0]
    timing:
      section: 15
      clockPeriod: 294
      clockHigh: 60
      clockLow: 160
      dataSetup: 10
      startSetup: 160
      startHold: 160
      stopSetup: 160
      spike: 5
  "8080":
    section: 10.2
    straps: { PS2: 1, PS0: 0 }
    ignoresDataReads: true
    timing:
      section: 15
      clockPeriod: 160
      clockHigh: 15
      clockLow: 20
      dataSetup: 20
      dataHold: 10
      dataCommandSetup: 10
      selectSetup: 10
      readLow: 40
  "6800":
    section: 10.1
    straps: { PS2: 1, PS0: 1 }
    ignoresDataReads: true
    timing:
      section: 15
      clockPeriod: 160
      clockHigh: 40
      clockLow: 60
      dataSetup: 20
      dataHold: 10
      dataCommandSetup: 50
      dataCommandHold: 10
      selectSetup: 50
      selectHold: 10
      readWriteSetup: 50
      readWriteHold: 35
resetPin: { pulse: 500, section: 8.1.2 }

pins:
  PS2: { section: Table 16, summary: High for a parallel bus. }
  PS1:
    section: Table 16
    summary: "With PS2 high, low allows only the basic protocol; with PS2 low, high picks I2C or 9-bit serial."
  PS0: { section: Table 16, summary: "High picks 6800 over 8080, 4-line over 3-line SPI, and 9-bit serial over I2C." }
  SA1: { section: 12.2, summary: "Bit 1 of the I2C address, on pad D4." }
  SA0: { section: 12.2, summary: "Bit 0 of the I2C address, on pad D5." }
  AOFF: { section: 7.2, summary: "High stops the analogue circuits, so that the drive voltages must come from outside." }
  TP4: { section: Table 15, summary: The sign bit of the trim that is added to VPR. }
  TP3: { section: Table 15, summary: Bit 3 of the trim. }
  TP2: { section: Table 15, summary: Bit 2 of the trim. }
  TP1: { section: Table 15, summary: Bit 1 of the trim. }
  TP0: { section: Table 15, summary: Bit 0 of the trim. }
  ID2: { section: 6, summary: Bit 2 of the maker's code. }
  ID1: { section: 6, summary: Bit 1 of the maker's code. }
  ID0: { section: 6, summary: Bit 0 of the maker's code. }
  LPOS: { section: Table 1, summary: Marks the chip as the left-hand one. It changes nothing in the model., default: 1 }
  CSCD: { section: Table 1, summary: A configuration input that is normally low. It changes nothing in the model. }

registers:
  asleep: { mnemonic: PD, section: 8.1.4, summary: The chip is powered down., reset: true }
  readBack:
    mnemonic: RSTA
    section: 11.1.2
    summary: "On a serial interface, the next control byte asks for an answer."
    reset: false
  mirrorY: { mnemonic: MY, section: 7.17, summary: Writes mirror the Y address., reset: false }
  mirrorX: { mnemonic: MX, section: 7.17, summary: Writes mirror the X address., reset: false }
  landscape: { mnemonic: L, section: 7.17, summary: Writes exchange the axes., reset: false }
  vertical: { mnemonic: V, section: 8.1.5, summary: The Y address counts first., reset: false }
  scrolling: { mnemonic: SPS, section: 8.1.8, summary: The scroll area is in use., reset: false }
  partial: { mnemonic: PM, section: 8.1.7, summary: Only the two active areas are driven., reset: false }
  inverted: { mnemonic: DIM, section: Table 13, summary: "Inverse video; without displayOn, every pixel is on.", reset: false }
  displayOn: { mnemonic: DON, section: Table 13, summary: The display shows the RAM., reset: false }
  startUpBit: { section: Table 5, summary: An unexplained bit that the initial sequence sets., reset: false }
  resistor:
    mnemonic: ER
    section: 7.3
    summary: The resistor that times the oscillator.
    values: [external, internal]
    reset: internal
  clock:
    mnemonic: EC
    section: 7.3
    summary: Where the display clock comes from.
    values: [internal, external]
    reset: internal
  columnStart:
    mnemonic: xs
    section: 8.3
    summary: The first X address of the write window; at most 127 in portrait mode.
    bits: 8
    range: [0, 167]
    reset: 0
  columnEnd:
    mnemonic: xe
    section: 8.3
    summary: The last X address of the write window; at most 127 in portrait mode.
    bits: 8
    range: [0, 167]
    reset: 127
  rowStart:
    mnemonic: ys
    section: 8.2
    summary: The first Y address of the write window; at most 127 in landscape mode.
    bits: 8
    range: [0, 167]
    reset: 0
  rowEnd:
    mnemonic: ye
    section: 8.2
    summary: The last Y address of the write window; at most 127 in landscape mode.
    bits: 8
    range: [0, 167]
    reset: 167
  middleOutput: { mnemonic: VMOE, section: Table 7, summary: "The chip drives VM, which is otherwise an input.", reset: true }
  columnOutput: { mnemonic: VCOE, section: Table 7, summary: "The chip drives VCOL, which is otherwise an input.", reset: true }
  regulatorClock:
    mnemonic: OFQ
    section: Table 7
    summary: The clock on LCK for the row supply's switching regulator.
    values: [300kHz, 600kHz]
    reset: 600kHz
  inversionLines:
    mnemonic: NLI
    section: Table 8
    summary: Rows between changes of polarity; 0 for none within a frame.
    bits: 8
    range: [0, 159]
    reset: 0
  blue0: { mnemonic: b00, section: Table 9, summary: The level that is stored for blue bits 00., bits: 3, reset: 0 }
  blue1: { mnemonic: b01, section: Table 9, summary: The level that is stored for blue bits 01., bits: 3, reset: 1 }
  blue2: { mnemonic: b10, section: Table 9, summary: The level that is stored for blue bits 10., bits: 3, reset: 4 }
  blue3: { mnemonic: b11, section: Table 9, summary: The level that is stored for blue bits 11., bits: 3, reset: 7 }
  colourOrder:
    mnemonic: CF0
    section: Table 12
    summary: The colours on a pixel's three column outputs.
    values: [rgb, bgr]
    reset: rgb
  area1Start: { mnemonic: AA1S, section: 8.1.7, summary: The first row of active area 1., bits: 8, range: [0, 159], reset: 0 }
  area1End: { mnemonic: AA1E, section: 8.1.7, summary: The last row of active area 1., bits: 8, range: [0, 159], reset: 79 }
  area2Start: { mnemonic: AA2S, section: 8.1.7, summary: The first row of active area 2., bits: 8, range: [0, 159], reset: 80 }
  area2End: { mnemonic: AA2E, section: 8.1.7, summary: The last row of active area 2., bits: 8, range: [0, 159], reset: 159 }
  scrollStart:
    mnemonic: DSA1
    section: 8.1.8
    summary: The first row of the scroll area.
    bits: 8
    range: [0, 167]
    reset: 0
  scrollEnd: { mnemonic: DSA2, section: 8.1.8, summary: The last row of the scroll area., bits: 8, range: [0, 167], reset: 0 }
  scrollEntry:
    mnemonic: SEP
    section: 8.1.8
    summary: The RAM row at the top of the scroll area.
    bits: 8
    range: [0, 167]
    reset: 0
  frameRate:
    mnemonic: FFQ
    section: Table 11
    summary: The frame rate at the nominal clock.
    bits: 5
    values: [20Hz, 40Hz, 60Hz, 80Hz, 100Hz, 120Hz, 140Hz, 160Hz, 180Hz, 200Hz, 220Hz, 240Hz, 260Hz, 280Hz, 300Hz, 320Hz, 340Hz, 360Hz, 380Hz, 400Hz]
    reset: 120Hz
  frameInversion: { mnemonic: FI, section: 7.16, summary: The polarity changes with every frame., reset: true }
  inversionInStep: { mnemonic: IR, section: 7.16, summary: N-line inversion starts afresh in every frame., reset: true }
  greyScale:
    mnemonic: FRCM
    section: 7.15
    summary: The frames over which greys are made.
    values: [7-frame, 9-frame]
    reset: 9-frame
  voltage: { mnemonic: VPR, section: 8.6, summary: "Sets VH(reg), and so the row voltages.", bits: 8, reset: 162 }
  columnVoltage: { mnemonic: VPC, section: 8.4, summary: "Sets VCOL, from 2.5 V in steps of 100 mV.", bits: 4, reset: 5 }
  slopeA: { mnemonic: SLA, section: Table 6, summary: Temperature slope A., bits: 3, reset: 7 }
  slopeB: { mnemonic: SLB, section: Table 6, summary: Temperature slope B., bits: 3, reset: 0 }
  slopeC: { mnemonic: SLC, section: Table 6, summary: Temperature slope C., bits: 3, reset: 0 }
  slopeD: { mnemonic: SLD, section: Table 6, summary: Temperature slope D., bits: 3, reset: 2 }
  voltageLimit: { mnemonic: VL, section: 8.6, summary: The most that VPR and the trim may add up to., bits: 8, reset: 209 }
  doubleLine: { mnemonic: DBL, section: 8.1.9, summary: "Rows are selected in pairs, and show half of the RAM.", reset: false }
  half:
    mnemonic: SEC
    section: 8.1.9
    summary: The half of the RAM that double-line mode shows.
    values: [first, second]
    reset: first
  firstRows:
    mnemonic: R1F
    section: Table 7
    summary: The row driver's shift register that is scanned first.
    values: [R80-R159, R0-R79]
    reset: R0-R79
  bottomRowSwap: { mnemonic: SW2, section: Table 7, summary: R80 to R159 are scanned backwards., reset: false }
  topRowSwap: { mnemonic: SW1, section: Table 7, summary: R0 to R79 are scanned backwards., reset: false }

commands:
  noOperation:
    section: 8.1.1
    summary: Does nothing.
    purposes: [no-operation]
    opcode: 0000 0000
    parameters: [0000 0000]
  setPower:
    section: 8.1.4
    summary: Powers the chip down or up, and starts a read on a serial interface.
    purposes: [sleep, read-status]
    opcode: 0000 0001
    parameters: [0000 0-rp]
    fields: { r: readBack, p: asleep }
  setMirrors:
    section: 7.17
    summary: Mirrors the addresses of later writes. The place of these bits is uncertain; see the reading mirror-bits.
    purposes: [mirror-x, mirror-y]
    opcode: 0000 0010
    parameters: [0000 yx-0]
    fields: { y: mirrorY, x: mirrorX }
  setDirection:
    section: 7.17
    summary: Chooses portrait or landscape addresses, and which of them counts first.
    purposes: [write-direction]
    opcode: 0000 0011
    parameters: [0000 0-lv]
    fields: { l: landscape, v: vertical }
  setDisplay:
    section: 8.1.6
    summary: Switches and inverts the display, and starts partial mode or scrolling.
    purposes: [display-on, invert, all-pixels, partial, scroll]
    opcode: 0000 0100
    parameters: [0--0 spid]
    fields: { s: scrolling, p: partial, i: inverted, d: displayOn }
  setOscillator:
    section: 7.3
    summary: Chooses the clock. The initial sequence begins with 0x06 here.
    purposes: [oscillator]
    opcode: 0000 0101
    parameters: [0000 0src]
    fields: { s: startUpBit, r: resistor, c: clock }
  setColumnStart:
    section: 8.3
    summary: Sets the first X address of the write window.
    purposes: [column-address]
    opcode: 0000 0110
    parameters: [xxxx xxxx]
    fields: { x: columnStart }
  setColumnEnd:
    section: 8.3
    summary: Sets the last X address of the write window.
    purposes: [column-address]
    opcode: 0000 0111
    parameters: [xxxx xxxx]
    fields: { x: columnEnd }
  setRowStart:
    section: 8.2
    summary: Sets the first Y address of the write window.
    purposes: [row-address]
    opcode: 0000 1000
    parameters: [yyyy yyyy]
    fields: { y: rowStart }
  setRowEnd:
    section: 8.2
    summary: Sets the last Y address of the write window.
    purposes: [row-address]
    opcode: 0000 1001
    parameters: [yyyy yyyy]
    fields: { y: rowEnd }
  setSupplies:
    section: Table 7
    summary: Makes VM and VCOL outputs or inputs, and sets the switching regulator's clock.
    purposes: [generator]
    opcode: 0000 1010
    parameters: ["---- -mcq"]
    fields: { m: middleOutput, c: columnOutput, q: regulatorClock }
  setLineInversion:
    section: Table 8
    summary: Sets the rows between changes of polarity.
    purposes: [drive-polarity]
    opcode: 0000 1011
    parameters: [nnnn nnnn]
    fields: { n: inversionLines }
  setLowBlues:
    section: Table 9
    summary: Sets the levels that later writes store for blue bits 00 and 01.
    purposes: [colour-table]
    opcode: 0000 1100
    parameters: [00aa abbb]
    fields: { a: blue0, b: blue1 }
  setHighBlues:
    section: Table 9
    summary: Sets the levels that later writes store for blue bits 10 and 11.
    purposes: [colour-table]
    opcode: 0000 1101
    parameters: [00aa abbb]
    fields: { a: blue2, b: blue3 }
  setColourOrder:
    section: Table 12
    summary: Fits the column outputs to the colour filter.
    purposes: [colour-order]
    opcode: 0000 1110
    parameters: [0000 -00c]
    fields: { c: colourOrder }
  setArea1Start:
    section: 8.1.7
    summary: Sets the first row of active area 1.
    purposes: [partial]
    opcode: 0000 1111
    parameters: [rrrr rrrr]
    fields: { r: area1Start }
  setArea1End:
    section: 8.1.7
    summary: Sets the last row of active area 1.
    purposes: [partial]
    opcode: 0001 0000
    parameters: [rrrr rrrr]
    fields: { r: area1End }
  setArea2Start:
    section: 8.1.7
    summary: Sets the first row of active area 2.
    purposes: [partial]
    opcode: 0001 0001
    parameters: [rrrr rrrr]
    fields: { r: area2Start }
  setArea2End:
    section: 8.1.7
    summary: Sets the last row of active area 2.
    purposes: [partial]
    opcode: 0001 0010
    parameters: [rrrr rrrr]
    fields: { r: area2End }
  setScrollStart:
    section: 8.1.8
    summary: Sets the first row of the scroll area.
    purposes: [scroll]
    opcode: 0001 0011
    parameters: [rrrr rrrr]
    fields: { r: scrollStart }
  setScrollEnd:
    section: 8.1.8
    summary: Sets the last row of the scroll area.
    purposes: [scroll]
    opcode: 0001 0100
    parameters: [rrrr rrrr]
    fields: { r: scrollEnd }
  setScrollEntry:
    section: 8.1.8
    summary: Sets the RAM row at the top of the scroll area.
    purposes: [scroll]
    opcode: 0001 0101
    parameters: [rrrr rrrr]
    fields: { r: scrollEntry }
  setFrameRate:
    section: Table 11
    summary: Sets the frame rate.
    purposes: [frame-rate]
    opcode: 0001 0110
    parameters: [00-f ffff]
    fields: { f: frameRate }
  setFrameControl:
    section: 7.15
    summary: Chooses how greys are made and how the polarity alternates.
    purposes: [grey-scale, drive-polarity]
    opcode: 0001 0111
    parameters: [0000 fi0g]
    fields: { f: frameInversion, i: inversionInStep, g: greyScale }
  setVoltage:
    section: 8.6
    summary: Sets VH(reg) in steps of 7 mV, and with it the row voltages.
    purposes: [voltage]
    opcode: 0001 1000
    parameters: [vvvv vvvv]
    fields: { v: voltage }
  setColumnVoltage:
    section: 8.4
    summary: Sets VCOL, whose ratio to the row voltages is the bias.
    purposes: [voltage, bias]
    opcode: 0001 1001
    parameters: [0000 vvvv]
    fields: { v: columnVoltage }
  setSlopesAB:
    section: Table 6
    summary: Sets two slopes of the temperature compensation.
    purposes: [temperature-compensation]
    opcode: 0001 1010
    parameters: [00bb baaa]
    fields: { b: slopeB, a: slopeA }
  setSlopesCD:
    section: Table 6
    summary: Sets the other two slopes of the temperature compensation.
    purposes: [temperature-compensation]
    opcode: 0001 1011
    parameters: [00dd dccc]
    fields: { d: slopeD, c: slopeC }
  setVoltageLimit:
    section: 8.6
    summary: Caps VH(reg).
    purposes: [voltage]
    opcode: 0001 1100
    parameters: [llll llll]
    fields: { l: voltageLimit }
  setRowDriver:
    section: Table 7
    summary: Sets the order in which rows are scanned, and double-line mode.
    purposes: [row-order, double-line]
    opcode: 0001 1101
    parameters: [000d hfbt]
    fields: { d: doubleLine, h: half, f: firstRows, b: bottomRowSwap, t: topRowSwap }
  readIdentity:
    section: Table 6
    summary: Addresses the maker's code. The value is a dummy, in whose place a serial host clocks in the answer.
    purposes: [read-identity]
    opcode: 0001 1110
    parameters: ["---- ----"]
    reply: identity
  readTemperature:
    section: Table 6
    summary: Addresses the temperature. The value is a dummy, in whose place a serial host clocks in the answer.
    purposes: [read-temperature]
    opcode: 0001 1111
    parameters: ["---- ----"]
    reply: temperature
  initialise:
    section: Table 5
    summary: The second write of the initial sequence, to a register that is not described.
    purposes: [no-operation]
    opcode: 0010 0010
    parameters: [0000 0000]
  softwareReset:
    section: 8.1.3
    summary: Resets the chip as the reset pin does.
    purposes: [reset]
    opcode: 0011 1111
    parameters: [0011 1111]
    resets: true
  writeRam:
    section: 7.17
    summary: Writes pixels through the window, a byte of RRRGGGBB each.
    purposes: [write-ram]
    payload: true

replies:
  identity:
    section: Table 6
    summary: Register 0x1E.
    bytes: [0000 0iii]
    fields: { i: { name: maker, mnemonic: ID, varies: true, summary: The levels of pins ID2 to ID0; 0 for Philips. } }
  temperature:
    section: Table 6
    summary: Register 0x1F.
    bytes: [0ttt tttt]
    fields: { t: { name: code, mnemonic: TD, varies: true, summary: The sensor's output. Its scale is not published. } }

constants:
  basicProtocolStraps:
    value: [4, 5]
    section: Table 16
    summary: The values of PS2 to PS0 that allow only the basic protocol.
  mirrorBits:
    section: Table 6
    summary: The masks of MX and MY in register 0x02, under each value of the reading mirror-bits.
    value: { d3-d2: { x: 4, y: 8 }, d2-d1: { x: 2, y: 4 } }
  greyDuties:
    section: Tables 3 and 4
    summary: The frames of a cycle in which each level is on.
    value: { 7-frame: [0, 1, 2, 3, 4, 5, 6, 7], 9-frame: [0, 2, 3, 4, 5, 6, 7, 9] }
  greyFrames:
    section: Figs 6 and 7
    summary: For each level, a 1 for each frame of the cycle in which it is on.
    value:
      7-frame: ["0000000", "0001000", "0100010", "0101010", "1010101", "1011101", "1110111", "1111111"]
      9-frame: ["000000000", "100001000", "010100100", "001010011", "110101100", "101011011", "011110111", "111111111"]
  rowsInHalf:
    value: 80
    section: Table 7
    summary: "The rows of each shift register of the row driver, and of each half of the RAM in double-line mode."
  leastMultiplex: { value: 8, section: 1, summary: The fewest rows that partial mode is made for. }
  frameRateStep: { value: 20, unit: Hz, section: Table 11, summary: "The frame rate for FFQ = 0, and the step between codes." }
  nominalClock: { value: 600000, unit: Hz, section: 15, summary: The clock at which Table 11 holds. }
  columnSupply: { value: { minimum: 2.5, step: 0.1, steps: 15 }, unit: V, section: 8.4, summary: VCOL for each value of VPC. }
  rowReference:
    value: { minimum: 0.2, step: 0.007, steps: 255 }
    unit: V
    section: 8.6
    summary: VH(reg) for each value of VPR.
  pumpFactor: { value: 2, section: 7.8, summary: The most that the pump for VCOL multiplies its supply by. }
  temperatureCode: { value: 32, section: Table 6, summary: What the temperature register holds. }
  waits:
    value: { reset: 1, supplies: 50 }
    unit: ms
    section: 8.1.2
    summary: "What the driver waits after a reset, and for the supplies to rise or fall."

readings:
  mirror-bits:
    section: Table 6
    summary: The row for register 0x02 has seven cells for eight bits, so MY and MX are either D3 and D2, or D2 and D1. 0x08 and 0x0C fit only the first, 0x02 and 0x06 only the second, and 0x04 is MX in one and MY in the other.
    values: [d3-d2, d2-d1]

errata:
  - section: Table 5
    summary: "The initial sequence sets D2 of register 0x05, which Table 6 fixes at 0, and writes to 0x22, which Table 6 lacks. Both are accepted."
  - section: 8.2
    summary: "This section and 8.3 want a window's start below its end, while Table 6 lets them be equal. Equal is accepted."
  - section: Table 6
    summary: "It lets X run to 0xFF and Y to 0xA8, beyond the RAM. The limits of 7.17 hold, 127 and 167."
  - section: 7.17
    summary: The example of a full window gives ys twice; the second is ye.
  - section: 8.6
    summary: "VT is defined, but stands in no equation."
  - section: Fig 6
    summary: "By its labels, level 011 is on for five frames and 100 for four, the reverse of Table 3. The table holds, so those two levels exchange their frames."
  - section: Table 16
    summary: RSTAT is the bit that is RSTA elsewhere.
  - section: Table 18
    summary: "Note 1 has I2C use RSTA, while Table 16 has it use the R/W bit. I2C reads work with RSTA or without."

assumptions:
  - section: Fig 52
    summary: The I2C address is 0x3C + 2 x SA1 + SA0.
    reason: The related Philips drivers order their address pins so.
  - section: 9.2
    summary: A register write lasts until its frame or I2C transfer is over, or until pixels come. After that it takes a new control byte.
    reason: Fig 23 gives a stream no other end.
  - section: 9.2
    summary: A stream steps on past 0x1F into the unlisted addresses, and from 0x3F to 0x00.
    reason: The address has six bits, and nothing is said of its end.
  - section: Fig 44
    summary: Where D/C has a line or a bit of its own, a control byte before RAM data is optional, and its address does not matter.
    reason: Figs 36 and 44 show one, Table 18 ignores its address, and 11.2.1 stores every byte that comes with D/C high.
  - section: Table 17
    summary: On those interfaces a control byte with D6 set announces RAM data. If a command byte follows instead, it is an unknown command.
    reason: The table fixes D6 at 0 there, but hosts may share their code with 3-line SPI.
  - section: Table 16
    summary: PS2 to PS0 select the interface once one of them is given. Until then the chip takes traffic on any interface, and bytes with a D/C level may read as on a serial or a parallel bus.
    reason: Few users know how a module is strapped, and traces do not say which D/C interface they are from.
  - section: Table 16
    summary: With the basic protocol alone, every control byte takes one value, and chip select may rise between the two.
    reason: Fig 22 shows only pairs, and chip select can be the clock.
  - section: 11.1.2
    summary: On a serial interface, RSTA ends a write stream, and nothing more is written until chip select rises. Traffic that may be parallel is still written.
    reason: The chip has the data line from the next control byte on, and a parallel bus does not use RSTA.
  - section: 11.1.2
    summary: A register that was addressed for reading can still be read after a 3-line SPI frame or an I2C transfer has ended, until the next write.
    reason: A trace line ends its frame, and many I2C hosts cannot send a repeated START.
  - section: 12.2
    summary: On I2C a single register is answered again for as long as the host reads; elsewhere it is answered once.
    reason: The chip is said to send until it gets no acknowledge.
  - section: Table 6
    summary: Bits that are fixed or do not matter read as 0, and so do unlisted addresses.
    reason: Nothing is said to store them.
  - section: Table 6
    summary: A value for register 0x1E or 0x1F is ignored. On I2C and a parallel bus, a read straight after it gives that register.
    reason: Both hold what the chip measures, and the address was the last one given.
  - section: Table 6
    summary: The temperature register always holds 0x20.
    reason: That is its default, and no scale is given.
  - section: 8.1.3
    summary: Register 0x3F resets the chip only on the value 0x3F.
    reason: The procedure names that value.
  - section: 8.1.2
    summary: After either reset the RAM counts as never written.
    reason: Its content is said to be undefined.
  - section: 7.17
    summary: The address counters return to the window's start on reset and whenever a window register is written.
    reason: No other command could move them there.
  - section: Fig 3
    summary: RAM position (X, Y) drives outputs C3X to C3X+2 on row Y, and rows 160 to 167 are off the display.
    reason: The full window of 7.17 ends at row 159, and 8.1.8 calls the rest hidden.
  - section: 7.17
    summary: MX stores at column 127 - X and MY at row 167 - Y, so with MY the addresses 0 to 7 are off the display.
    reason: The PCF8833, whose text is nearly the same, mirrors over its whole RAM.
  - section: 7.17
    summary: "Landscape mode is a plain transpose: X, up to 167, picks the row, and Y, up to 127, the column. MX still mirrors X, and MY mirrors Y."
    reason: The text has the mirrors act on addresses. Figs 15 to 17 might show a quarter turn instead.
  - section: 7.17
    summary: A window is judged when pixels go through it, or at the end if none did. Its reset values are never a fault.
    reason: Its registers and L can only be written one after another.
  - section: Table 12
    summary: CF0 acts on the outputs, so it also changes what is already in the RAM.
    reason: It is not among the bits after which 7.17 has the RAM written again.
  - section: 8.1.7
    summary: In partial mode a row of either area shows the RAM row of its own number. The multiplex rate is the count of those rows, at an unchanged frame rate.
    reason: The rate is said to be the least that is needed, and FFQ sets frames, not rows.
  - section: 8.1.7
    summary: Areas of fewer than 8 rows in all are no fault, though the driver and the voltage planner refuse them.
    reason: This section's condition allows 4, while the list of features starts at 1:8.
  - section: 8.1.7
    summary: With both PM and SPS set, partial mode wins.
    reason: It is scrolling that is said not to be available.
  - section: 8.1.8
    summary: The scroll area shows RAM from SEP on, and wraps within its own rows. The hidden rows join in if DSA2 is 159 and DSA1 is from 1 to 158. DSA1 and DSA2 may name any RAM row.
    reason: Hidden rows are mentioned for no other case, and the addresses are given no limit.
  - section: 8.1.9
    summary: In double-line mode, lines 2n and 2n + 1 show RAM row 80 x SEC + n. DSA1, DSA2 and SEP count RAM rows, active areas count lines, and NLI counts pairs.
    reason: That lets rows 80 to 167 scroll in, as the text says they do.
  - section: Table 7
    summary: R1F, SW1 and SW2 reorder the outputs after partial mode and scrolling have acted. The reset values put R0 at the top.
    reason: They only steer the shift registers of the PCF8831, which is modelled no further than this datasheet goes.
  - section: Figs 6 and 7
    summary: The 7 frames show bits b2 b1 b2 b0 b2 b1 b2, and the 9 frames b0 b1 b2 b1 b2 b0 b1 b2 b2.
    reason: Only the figures' labels are known. This order of them spreads the 7 frames evenly, and is used for both.
  - section: Fig 2
    summary: A column switches between VSS and VCOL. A row rests at VM, and selection takes it up to VH or down to VL = VCOL - VH. The LCD voltage is VH - VL.
    reason: That is Alt-Pleshko drive about VM = VCOL / 2.
  - section: 7.16
    summary: N-line inversion counts rows from the start of each frame if IR is set, and runs on across frames if not. FI reverses every second frame, unless a free-running count balances the polarities by itself.
    reason: What FI does while IR is clear is not described. Frame inversion is there to remove DC, so it is taken never to leave any.
  - section: 7.16
    summary: A period starts with the selected row at VL. RCLK, RP and SVM are not modelled.
    reason: Only the drawings would show either.
  - section: 8.5
    summary: KRES is 15 unless the module file or the option dividerRatio (--divider-ratio) gives the module's own.
    reason: It puts VH at 20.01 V after reset, close to the best for 160 rows.
  - section: 8.6
    summary: Temperature and the four slopes leave VH(reg) unchanged.
    reason: The size of VT is not given.
  - section: 14
    summary: The rated LCD voltage is the span that the registers give with KRES = 15.
    reason: Only VCOL is rated here. The true limit for VH - VL is the row driver's.
  - section: 7.8
    summary: The pump can double its supply to make VCOL. The inductive converter always reaches VH.
    reason: The pump has one flying capacitor, and the converter's parts are the module's.
  - section: 7.2
    summary: AOFF, or a clear VCOE or VMOE, stops the whole generator. An outside LCD voltage is then VH - VL, with VCOL as VPC has it.
    reason: The display needs all the levels, and one outside voltage cannot give two.
  - section: 7.3
    summary: With EC set and no outside clock given, the chip counts as asleep. An outside clock scales the frame rate, and an outside resistor does not.
    reason: The timing comes from that clock, and no resistance is given.
  - section: Table 11
    summary: The undefined codes from 0x14 on continue in steps of 20 Hz.
    reason: A value that is not allowed must still give a frame rate.
  - section: 8.1.2
    summary: The driver waits 1 ms after a reset, and 50 ms for the supplies.
    reason: No waits are given, and converters need time to settle.
  - section: 15
    summary: The Hs-mode limits hold for all I2C traffic, and tCSH for serial reads too.
    reason: No slower I2C limits are given, and a frame's end is checked in one way for reads and writes.
  - section: "8.6"
    summary: "VH(reg) rises with the smaller of VL and VPR + TP."
    reason: "The equation could not be read with certainty. The limit case below it needs this form."
