# yaml-language-server: $schema=chip.schema.json
version: 1
chip: st7565
title: ST7565
summary: A driver for 132 x 65 monochrome pixels, found on many 128 x 64 LCD modules.
datasheet: Sitronix ST7565 data sheet, Ver 1.0a, 24 June 2002
soldAs: [ST7565P, ST7565R, ERC12864, DOGM128]
standsInFor: [ST7567, UC1701]

geometry: { kind: monochrome, width: 132, height: 65, ramWidth: 132, ramHeight: 65, levels: 2, section: Figure 4 }
ratings: { logic: [1.8, 5.5], pump: [1.8, 5.5], vlcd: [4, 13], temperature: [-40, 85], clock: [17000, 24000], section: Table 18 }
drive:
  summary: One row at a time on six levels, with the polarity changing every frame.
  section: Figure 6
protocol: { style: command-parameters, interface: spi4, section: Table 16 }

interfaces:
  spi4:
    section: page 13
    straps: { PS: 0 }
    timing: { section: Table 26, clockPeriod: 50, safePeriod: 400 }
  "8080":
    section: page 12
    straps: { PS: 1, C86: 0 }
    readsDirectly: true
    timing: { section: Table 24, clockPeriod: 240, clockHigh: 80, clockLow: 80, readLow: 140, dataSetup: 40 }
  "6800":
    section: page 12
    straps: { PS: 1, C86: 1 }
    readsDirectly: true
    timing: { section: Table 25, clockPeriod: 240, clockHigh: 80, clockLow: 80, readHigh: 140, dataSetup: 40 }

resetPin: { pulse: 500, recovery: 500, section: page 31 and Table 27 }

pins:
  PS: { section: Table 1, summary: "High selects a parallel bus, and low selects SPI." }
  C86: { section: Table 2, summary: "High selects the 6800 bus, and low the 8080 bus." }
  SEL1: { section: page 10, summary: "Bit 0 of the code that sets the duty, which is the number of rows." }
  SEL2: { section: page 10, summary: Bit 1 of that code. }
  SEL3: { section: page 10, summary: Bit 2 of that code. }

registers:
  displayOn: { section: page 32, summary: The display is on., reset: false }
  inverted: { section: page 34, summary: The picture is inverted., reset: false }
  allPixelsOn: { section: page 34, summary: "Every pixel is on. With the display off, the chip is in power save.", reset: false }
  column: { section: page 33, summary: The next column to write or read., bits: 8, reset: 0 }
  page:
    section: page 32
    summary: The next page of eight lines to write or read. Page 8 has only the icon row.
    bits: 4
    range: [0, 8]
    reset: 0
  mirrorX: { mnemonic: ADC, section: page 34, summary: Bytes written from now on count their column from SEG131., reset: false }
  mirrorY: { section: page 36, summary: The rows are scanned from the last to the first., reset: false }
  startLine: { section: page 32, summary: The RAM line on the first row., bits: 6, reset: 0 }
  wideBias: { section: page 35, summary: "The bias is 1/7 instead of 1/9, or the matching pair at another duty.", reset: false }
  booster: { section: Table 7, summary: The charge pump runs., reset: false }
  regulator: { section: Table 7, summary: The voltage regulator runs., reset: false }
  follower: { section: Table 7, summary: "The voltage followers, which make the bias levels, run.", reset: false }
  resistorRatio: { mnemonic: Rb/Ra, section: Table 11, summary: The coarse setting of the LCD voltage., bits: 3, reset: 4 }
  volume: { mnemonic: EV, section: Table 10, summary: The fine setting of the LCD voltage., bits: 6, reset: 32 }
  boosterRatio:
    section: Figure 7
    summary: The charge pump's factor on later parts. The first code also serves for 2 and 3 times.
    values: { 4x: 0, 5x: 1, 6x: 3 }
    reset: 4x
  indicator:
    section: page 39
    summary: The static indicator, which is one symbol with its own two outputs.
    values: ["off", slow-blink, fast-blink, "on"]
    reset: "off"

commands:
  noOperation:
    mnemonic: NOP
    section: page 40
    summary: Does nothing.
    purposes: [no-operation]
    opcode: 1110 0011
  softwareReset:
    section: page 36
    summary: Resets the addresses, the row order, the voltage settings and the indicator. It cannot replace the reset pulse.
    purposes: [reset]
    opcode: 1110 0010
    sets: { column: 0, page: 0, startLine: 0, mirrorY: false, resistorRatio: 4, volume: 32, indicator: "off" }
  writeRam:
    section: page 33
    summary: Writes columns of eight pixels with the top one in bit 0. The column steps on, and the page never does.
    purposes: [write-ram]
    payload: true
  setDisplayOn:
    section: page 32
    summary: Switches the display on or off.
    purposes: [display-on]
    opcode: 1010 111d
    fields: { d: displayOn }
  setInverted:
    section: page 34
    summary: Inverts the picture.
    purposes: [invert]
    opcode: 1010 011i
    fields: { i: inverted }
  setAllPixelsOn:
    section: page 34
    summary: Forces every pixel on. With the display off, it enters power save.
    purposes: [all-pixels, sleep]
    opcode: 1010 010a
    fields: { a: allPixelsOn }
  setPage:
    section: page 32
    summary: Sets the next page to write.
    purposes: [row-address]
    opcode: 1011 pppp
    fields: { p: page }
  setColumnHigh:
    section: page 33
    summary: Sets the upper four bits of the next column to write.
    purposes: [column-address]
    opcode: 0001 xxxx
    fields: { x: { name: high, register: column, shift: 4, range: [0, 8] } }
  setColumnLow:
    section: page 33
    summary: Sets the lower four bits of the next column to write.
    purposes: [column-address]
    opcode: 0000 xxxx
    fields: { x: { name: low, register: column, shift: 0 } }
  beginReadModifyWrite:
    section: page 35
    summary: From now on, only writes step the column on. So each byte can be read, changed and written back.
    purposes: [read-modify-write]
    opcode: 1110 0000
  endReadModifyWrite:
    section: page 36
    summary: Ends read-modify-write, and goes back to the column at which it began.
    purposes: [read-modify-write]
    opcode: 1110 1110
  setMirrorX:
    mnemonic: ADC
    section: page 34
    summary: Mirrors what is written from now on.
    purposes: [mirror-x]
    opcode: 1010 000x
    fields: { x: mirrorX }
  setMirrorY:
    mnemonic: COM output mode
    section: page 36
    summary: Mirrors the rows at once. The icon row stays.
    purposes: [mirror-y]
    opcode: 1100 y---
    fields: { y: mirrorY }
  setStartLine:
    section: page 32
    summary: Sets the RAM line that the first row shows.
    purposes: [scroll]
    opcode: 01ll llll
    fields: { l: startLine }
  setBias:
    section: page 35
    summary: Chooses between a bias of 1/9 and 1/7.
    purposes: [bias]
    opcode: 1010 001b
    fields: { b: wideBias }
  setPowerControl:
    section: page 37
    summary: Switches the three stages of the LCD supply. A module without its own supply needs all three.
    purposes: [generator]
    opcode: 0010 1brf
    fields: { b: booster, r: regulator, f: follower }
  setResistorRatio:
    section: page 37
    summary: Sets the LCD voltage coarsely.
    purposes: [voltage]
    opcode: 0010 0rrr
    fields: { r: resistorRatio }
  setVolume:
    section: page 38
    summary: Sets the LCD voltage finely. Libraries call this the contrast.
    purposes: [voltage]
    opcode: 1000 0001
    parameters: [--vv vvvv]
    fields: { v: volume }
  stopIndicator:
    section: page 38
    summary: Switches the static indicator off. It takes no parameter.
    purposes: [icon-row]
    opcode: 1010 1100
    sets: { indicator: "off" }
  setIndicator:
    section: page 39
    summary: Switches the static indicator on, or makes it blink.
    purposes: [icon-row]
    modelled: false
    opcode: 1010 1101
    parameters: ["---- --ii"]
    fields: { i: indicator }
  setBoosterRatio:
    section: page 40
    summary: Sets the charge pump's factor.
    purposes: [multiplier]
    since: ST7565P
    opcode: 1111 1000
    parameters: ["---- --bb"]
    fields: { b: boosterRatio }
  setAdvancedControl:
    section: page 40
    summary: Chooses the temperature coefficient, and whether the column and the page wrap.
    purposes: [temperature-compensation]
    since: UC1701
    modelled: false
    opcode: 1111 1010
    parameters: [t--1 --cp]
    fields:
      t: { name: steepCompensation, summary: The voltage falls more steeply as it gets warmer. }
      c: { name: columnWraps, summary: The column wraps at the end of a page. }
      p: { name: pageWraps, summary: The page steps on at its end. }

reserved:
  - { range: [0xF0, 0xFF], section: page 40, summary: For the manufacturer's tests. }

replies:
  status:
    section: page 33
    summary: The status byte, which a parallel bus reads with D/C low.
    bytes: [badr 0000]
    fields:
      b: { name: busy, mnemonic: BUSY, varies: true, summary: The chip cannot take a command. }
      a: { name: normalColumns, mnemonic: ADC, summary: The columns are not mirrored. }
      d: { name: displayOff, mnemonic: ON/OFF, summary: The display is off. }
      r: { name: resetting, mnemonic: RESET, varies: true, summary: A reset is going on. }

constants:
  referenceVoltage: { value: 2.1, unit: V, section: Table 9, summary: VREG at the reference temperature. }
  referenceTemperature: { value: 25, unit: C, section: Table 9, summary: The temperature at which VREG is given. }
  temperatureCoefficient: { value: -0.0015, unit: 1/K, section: Table 9, summary: "The change of VREG, as a fraction of it." }
  regulatorGains:
    section: Table 11
    summary: The gain 1 + Rb/Ra for each resistor ratio.
    value: [3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5]
  highestVolume: { value: 63, section: Table 10, summary: The volume at which the whole of VREG is used. }
  volumeDivisor: { value: 162, section: page 22, summary: Each step of the volume is VREG divided by this. }
  boosterFactors: { value: { 4x: 4, 5x: 5, 6x: 6 }, section: Figure 7, summary: The factor of each booster ratio. }
  oscillatorFrequency: { value: 20000, unit: Hz, section: Table 18, summary: The typical frequency of the oscillator. }
  duties:
    section: Table 23
    summary: For each code on SEL3 to SEL1, the rows without the icon row, the oscillator's clocks in a row, and the two biases.
    value:
      - { rows: 64, rowClocks: 4, bias: 9, wideBias: 7 }
      - { rows: 48, rowClocks: 4, bias: 8, wideBias: 6 }
      - { rows: 32, rowClocks: 8, bias: 6, wideBias: 5 }
      - { rows: 54, rowClocks: 4, bias: 8, wideBias: 6 }
      - { rows: 52, rowClocks: 4, bias: 8, wideBias: 6 }
  iconLine: { value: 64, section: Figure 4, summary: "The RAM line of the icons, and the number given to their row output, COMS." }
  startingVoltage: { value: 9, unit: V, section: page 22, summary: "The driver's default. Working drivers ask for 8 to 10.5 V." }
  panelWidth: { value: 128, section: Figure 4, summary: The columns that the common modules have. }
  modules:
    section: Table 4
    summary: The mirrors under which the common modules are upright, with the picture starting at column 0.
    value:
      lcd-128x64: { mirrorX: false, mirrorY: true }
      dogm128: { mirrorX: true, mirrorY: false }

errata:
  - section: Table 19
    summary: The temperature gradient is printed as -0.05 %/K, which is the figure of later parts. Table 9 and Figure 14 give -0.15 %/K.
  - section: Figure 28
    summary: The figure reads as if leaving sleep mode needed the static indicator to be switched on. No working driver does that, so 0xA4 alone ends power save.
  - section: page 2
    summary: A note says that an inverted display is all on while it is switched off, and all off under 0xA5. Page 34 gives 0xA5 priority over inversion, and the model follows page 34.
  - section: page 2
    summary: A note says that the booster cannot multiply by four. Page 1, page 20 and Figure 7 say that it can, and the model follows them.
  - section: page 38
    summary: The list of volumes starts at 1. Table 10 and Table 13 allow 0 too.

assumptions:
  - section: Table 18
    summary: The LCD voltage is positive, with the levels VSS and V4 to V0. Any supply from 1.8 V to 5.5 V is accepted.
    reason: This first version drives the panel below VDD from a 5 V supply, but today's modules carry the ST7565P or ST7565R, which do not.
  - section: Table 26
    summary: On SPI, only a clock above 20 MHz is reported. That limit is unconfirmed, and the other times are not checked.
    reason: The table's 400 ns clock period holds for this first version only, and u8g2 runs today's modules at 4 MHz. No timing table of the ST7565P was at hand.
  - section: page 31
    summary: The resistor ratio is 4 after reset, and the regulator uses the resistors inside the chip.
    reason: The datasheet gives no reset value, and traffic does not show the IRS pin.
  - section: Figure 7
    summary: The charge pump reaches four times its supply, unless 0xF8 asks for more.
    reason: The factor is set by the module's capacitors, which traffic does not show.
  - section: Table 8
    summary: The chip makes its own LCD voltage only with the booster, the regulator and the followers all on. Otherwise it uses the outside voltage, if one is given.
    reason: Every other row of Table 8 needs a supply from outside.
  - section: page 40
    summary: The codes 0xF8 and 0xFA take one parameter each, and are not test commands.
    reason: The ST7565P and the UC1701 have them, and working drivers send them.
  - section: page 40
    summary: In the parameter of 0xFA, it is unconfirmed which of bits 1 and 0 wraps the column, and which the page. The model never wraps.
    reason: Public UC1701 drivers agree that bit 7 is the temperature coefficient, bit 4 is set, and bits 1 and 0 wrap. Its datasheet was not at hand.
  - section: page 33
    summary: Data after column 131 is dropped, and the column then reads as 132.
    reason: The text says that the counter stops, but not whether the last column is written again.
  - section: page 34
    summary: The column mirror acts while writing, and does not move what the RAM already holds.
    reason: Figure 4 draws it in the address.
  - section: page 35
    summary: A column address takes effect during read-modify-write too, and that mode need never be ended.
    reason: The text forbids it, but Adafruit's library does it for every page, and works.
  - section: page 42
    summary: The supply may be started at any time after reset, in steps or at once, and before the voltage is set.
    reason: Working drivers do all of these, in spite of the 5 ms that the flow chart allows.
  - section: page 18
    summary: While the display is off and the chip is awake, the rows are still scanned, with every pixel off. Outputs that a lower duty does not use stay at the level of rows that are not selected.
    reason: Page 17 has the display switch act on the data latch only. The datasheet does not say what unused outputs do.
  - section: page 10
    summary: The codes 5 to 7 on SEL3 to SEL1 give a duty of 1/65.
    reason: The datasheet leaves them undefined.
  - section: page 14
    summary: A dummy read gives the last column command or data byte. Page 8 reads back all eight bits. BUSY and RESET in the status byte are 0.
    reason: Figure 2 shows the address coming back from the bus holder. The datasheet does not say how the icon page reads, and commands take no time in the model.
