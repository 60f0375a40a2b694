# yaml-language-server: $schema=chip.schema.json
version: 1
chip: sh1106
title: SH1106
summary: A driver for 132 x 64 OLED pixels, found on the common 1.3 inch modules and often mistaken for the SSD1306.
datasheet: Sino Wealth SH1106 data sheet, V2.2, April 2012
soldAs: [SH1106G, 1.3 inch OLED]

geometry: { kind: monochrome, width: 132, height: 64, ramWidth: 132, ramHeight: 64, levels: 2, oled: true, section: Figure 8 }
ratings: { logic: [1.65, 3.5], pump: [3, 4.2], temperature: [-40, 85], section: page 35 }
drive:
  summary: An OLED is driven by a current, one row at a time. There is no LCD voltage and no waveform to model.
  section: page 18
protocol: { style: command-parameters, interface: i2c, section: page 30 }

interfaces:
  serial9:
    section: page 11
    straps: { IM0: 1, IM1: 0, IM2: 0 }
    timing:
      section: page 42
      clockPeriod: 250
      clockHigh: 100
      clockLow: 100
      dataSetup: 100
      dataHold: 100
      selectSetup: 120
      selectHold: 60
  spi4:
    section: page 10
    straps: { IM0: 0, IM1: 0, IM2: 0 }
    timing:
      section: page 41
      clockPeriod: 250
      clockHigh: 100
      clockLow: 100
      dataSetup: 100
      dataHold: 100
      dataCommandSetup: 150
      dataCommandHold: 150
      selectSetup: 120
      selectHold: 60
  i2c:
    section: page 13
    straps: { IM0: 0, IM1: 1, IM2: 0 }
    readsDirectly: true
    address: 0x3C
    addressPins: [SA0]
    timing:
      section: page 43
      clockPeriod: 2500
      clockHigh: 600
      clockLow: 1300
      dataSetup: 100
      startSetup: 600
      startHold: 600
      stopSetup: 600
      busFree: 1300
  "8080":
    section: page 9
    straps: { IM0: 0, IM1: 1, IM2: 1 }
    readsDirectly: true
    timing: { section: page 38, clockPeriod: 300, clockHigh: 100, clockLow: 100, readLow: 120, dataSetup: 40, dataHold: 15 }
  "6800":
    section: page 8
    straps: { IM0: 0, IM1: 0, IM2: 1 }
    readsDirectly: true
    timing: { section: page 40, clockPeriod: 300, clockHigh: 100, clockLow: 100, readHigh: 120, dataSetup: 40, dataHold: 15 }

resetPin: { pulse: 5000, recovery: 1000, optional: true, section: page 44 }

pins:
  SA0: { section: page 13, summary: Bit 0 of the I2C address. It is the D/C pin of the other interfaces. }
  IM0: { section: Table 1, summary: High selects 9-bit serial. }
  IM1: { section: Table 1, summary: "High selects I2C, or the 8080 bus if IM2 is high too." }
  IM2: { section: Table 1, summary: High selects a parallel bus. }

registers:
  displayOn: { section: command 11, summary: The display is on., reset: false }
  inverted: { section: command 8, summary: The picture is inverted., reset: false }
  allPixelsOn: { section: command 7, summary: "Every pixel is on, whatever the RAM holds.", reset: false }
  contrast: { section: command 5, summary: The current through a pixel that is on., bits: 8, reset: 128 }
  chargePump: { mnemonic: DC-DC, section: command 10, summary: The charge pump runs while the display is on., reset: true }
  pumpVoltage: { mnemonic: VPP, section: command 3, summary: The charge pump's output., values: [6.4V, 7.4V, 8V, 9V], reset: 8V }
  column: { section: command 1, summary: The next column to write or read., bits: 8, reset: 0 }
  page: { section: command 12, summary: The next page of eight lines to write or read., bits: 4, range: [0, 7], reset: 0 }
  mirrorX: { mnemonic: ADC, section: command 6, summary: Bytes written from now on count their column from SEG131., reset: false }
  mirrorY: { section: command 13, summary: The rows are scanned from the last to the first., reset: false }
  startLine: { section: command 4, summary: The RAM line on the first row., bits: 6, reset: 0 }
  rowOffset: { section: command 14, summary: The number of rows by which the picture is moved., bits: 6, reset: 0 }
  lastRow:
    mnemonic: MUX
    section: command 9
    summary: The multiplex ratio less one. The multiplex ratio is the number of rows that are driven.
    bits: 6
    reset: 63
  alternativePins:
    section: command 17
    summary: Each row leaves on the COM pad with its own number. Otherwise the first 32 rows take the even pads.
    reset: true
  divider: { section: command 15, summary: The clock's divide ratio less one., bits: 4, reset: 0 }
  oscillator: { section: command 15, summary: Each step changes the oscillator's frequency by 5 per cent., bits: 4, reset: 5 }
  dischargeClocks: { section: command 16, summary: The clocks for which a row is discharged., bits: 4, range: [1, 15], reset: 2 }
  prechargeClocks: { section: command 16, summary: The clocks for which a row is charged., bits: 4, range: [1, 15], reset: 2 }
  deselectLevel: { mnemonic: VCOM, section: command 18, summary: The level of rows that are not selected., bits: 8, reset: 0x35 }

commands:
  noOperation:
    mnemonic: NOP
    section: command 21
    summary: Does nothing.
    purposes: [no-operation]
    opcode: 1110 0011
  writeRam:
    section: command 22
    summary: Writes columns of eight pixels with the top one in bit 0. The column steps on, and the page never does.
    purposes: [write-ram]
    payload: true
  setDisplayOn:
    section: command 11
    summary: Switches the display on or off. The datasheet also calls the off state sleep mode.
    purposes: [display-on]
    opcode: 1010 111d
    fields: { d: displayOn }
  setInverted:
    section: command 8
    summary: Inverts the picture.
    purposes: [invert]
    opcode: 1010 011i
    fields: { i: inverted }
  setAllPixelsOn:
    section: command 7
    summary: Forces every pixel on.
    purposes: [all-pixels]
    opcode: 1010 010a
    fields: { a: allPixelsOn }
  setContrast:
    section: command 5
    summary: Sets the brightness.
    purposes: [brightness]
    opcode: 1000 0001
    parameters: [cccc cccc]
    fields: { c: contrast }
  setChargePump:
    section: command 10
    summary: Switches the charge pump on or off. It is on after reset.
    purposes: [generator]
    opcode: 1010 1101
    parameters: [1000 101p]
    fields: { p: chargePump }
  setPumpVoltage:
    section: command 3
    summary: Sets the charge pump's output.
    purposes: [pixel-drive]
    opcode: 0011 00vv
    fields: { v: pumpVoltage }
  setPage:
    section: command 12
    summary: Sets the next page to write.
    purposes: [row-address]
    opcode: 1011 pppp
    fields: { p: page }
  setColumnHigh:
    section: command 2
    summary: Sets the upper four bits of the next column to write.
    purposes: [column-address]
    opcode: 0001 xxxx
    fields: { x: { name: high, register: column, shift: 4, range: [0, 8] } }
  setColumnLow:
    section: command 1
    summary: Sets the lower four bits of the next column to write.
    purposes: [column-address]
    opcode: 0000 xxxx
    fields: { x: { name: low, register: column, shift: 0 } }
  beginReadModifyWrite:
    section: command 19
    summary: From now on, only writes step the column on. So each byte can be read, changed and written back.
    purposes: [read-modify-write]
    opcode: 1110 0000
  endReadModifyWrite:
    section: command 20
    summary: Ends read-modify-write, and goes back to the column at which it began.
    purposes: [read-modify-write]
    opcode: 1110 1110
  setMirrorX:
    mnemonic: ADC
    section: command 6
    summary: Mirrors what is written from now on.
    purposes: [mirror-x]
    opcode: 1010 000x
    fields: { x: mirrorX }
  setMirrorY:
    mnemonic: COM scan direction
    section: command 13
    summary: Mirrors the rows at once.
    purposes: [mirror-y]
    opcode: 1100 y---
    fields: { y: mirrorY }
  setStartLine:
    section: command 4
    summary: Sets the RAM line that the first row shows.
    purposes: [scroll]
    opcode: 01ll llll
    fields: { l: startLine }
  setDisplayOffset:
    section: command 14
    summary: Moves the driven rows to other outputs.
    purposes: [scroll, partial]
    opcode: 1101 0011
    parameters: [--oo oooo]
    fields: { o: rowOffset }
  setMultiplex:
    section: command 9
    summary: Sets how many rows are driven, less one.
    purposes: [multiplex, partial]
    opcode: 1010 1000
    parameters: [--rr rrrr]
    fields: { r: lastRow }
  setComPins:
    section: command 17
    summary: Says how the panel's rows are wired to the COM pads.
    purposes: [row-order]
    opcode: 1101 1010
    parameters: [000a 0010]
    fields: { a: alternativePins }
  setClock:
    section: command 15
    summary: Sets the oscillator's frequency and the divide ratio.
    purposes: [oscillator, frame-rate]
    opcode: 1101 0101
    parameters: [oooo dddd]
    fields: { o: oscillator, d: divider }
  setPrecharge:
    section: command 16
    summary: Sets how long a row's pixels are discharged and then charged before they light.
    purposes: [pixel-drive]
    modelled: false
    opcode: 1101 1001
    parameters: [dddd pppp]
    fields: { d: dischargeClocks, p: prechargeClocks }
  setDeselectLevel:
    section: command 18
    summary: Sets the voltage on rows that are not selected.
    purposes: [pixel-drive]
    modelled: false
    opcode: 1101 1011
    parameters: [vvvv vvvv]
    fields: { v: deselectLevel }
  ignoredChargePump:
    section: page 31
    summary: Does nothing. It is the SSD1306's charge pump command, and the byte after it counts as a command here.
    purposes: [no-operation]
    opcode: 1000 1101
  ignoredAddressingMode:
    section: page 31
    summary: Does nothing. It is the SSD1306's addressing mode command, and the byte after it counts as a command here.
    purposes: [no-operation]
    opcode: 0010 0000
  ignoredStopScroll:
    section: page 31
    summary: Does nothing. It is the SSD1306's command to stop a scroll.
    purposes: [no-operation]
    opcode: 0010 1110

replies:
  status:
    section: command 23
    summary: The status byte, which I2C and the parallel buses read with D/C low.
    bytes: [bd-- -000]
    fields:
      b: { name: busy, mnemonic: BUSY, varies: true, summary: The chip cannot take a command. }
      d: { name: displayOff, mnemonic: ON/OFF, summary: The display is off. }

constants:
  oscillatorFrequency: { value: 360000, unit: Hz, section: page 36, summary: The typical frequency after reset. }
  oscillatorScale:
    section: command 15
    summary: The frequency at setting 0, and what each step adds, as fractions of the frequency after reset.
    value: { lowest: 0.75, step: 0.05 }
  rowClocks: { value: 54, section: page 36, summary: The clocks in each row. }
  usualPanel:
    section: Figure 8
    summary: The columns that the common 1.3 inch module shows, which are the middle 128. It is upright with both mirrors on.
    value: { firstColumn: 2, width: 128 }
  ssd1306Windows:
    section: page 31
    summary: The SSD1306's commands for the columns and the pages of a window. This chip lacks them, so they give a driver for that chip away.
    value: [0x21, 0x22]

errata:
  - section: page 18
    summary: There is no command 0x8B. It is the parameter of 0xAD that switches the charge pump on.
  - section: command 14
    summary: An offset of 64 - 16 rows is 110000 in binary, not 100000.

assumptions:
  - section: page 32
    summary: Traffic without a reset pulse is no fault, and the waits of 100 ms and 150 ms are only advice.
    reason: Modules with four pins reset themselves, and working drivers do not wait.
  - section: page 31
    summary: The SSD1306's commands 0x8D, 0x20 and 0x2E are ignored without a finding. No ignored command takes a parameter.
    reason: Most working drivers send them, and the chip cannot know the length of a command that it lacks.
  - section: page 19
    summary: A command keeps waiting for its parameter when chip select rises or an I2C transfer ends.
    reason: Many working drivers send each byte in a transfer of its own.
  - section: command 2
    summary: Data after column 131 is dropped, and the column then reads as 132.
    reason: The text has the counter stop. Some reports suggest that a real chip wraps instead.
  - section: command 6
    summary: The column mirror acts while writing, and does not move what the RAM already holds.
    reason: Figure 8 draws it in the address.
  - section: command 14
    summary: The start line, the offset and the multiplex ratio combine as on the SSD1306.
    reason: This datasheet has no table for them, and the same start-up works on both chips.
  - section: command 10
    summary: The panel has its supply if the charge pump is on, or if a voltage from outside is given. The pump may be switched while the display is on.
    reason: The common modules have no other VPP, and the datasheet does not say what a late switch does.
  - section: command 24
    summary: A dummy read gives the last column command or data byte. BUSY and the unused bits of the status byte are 0.
    reason: Figure 1 shows the address coming back from the bus holder, and commands take no time in the model.
  - section: page 35
    summary: A panel supply from outside is not checked against the range of 6.4 V to 14 V.
    reason: It only tells the model that the panel has a supply.
  - section: page 41
    summary: Timing is checked against the limits for a logic supply of 2.4 V or more.
    reason: The common modules run at about 3.3 V.
