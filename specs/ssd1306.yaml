# yaml-language-server: $schema=chip.schema.json
version: 1
chip: ssd1306
title: SSD1306
summary: A driver for 128 x 64 OLED pixels, found on the common 0.96 inch and 0.91 inch modules.
datasheet: Solomon Systech SSD1306 advance information, Rev 1.1, April 2008, with its application note, Rev 0.4
soldAs: [0.96 inch OLED, 0.91 inch OLED]
standsInFor: [SSD1315]

geometry: { kind: monochrome, width: 128, height: 64, ramWidth: 128, ramHeight: 64, levels: 2, oled: true, section: "8.7" }
ratings: { logic: [1.65, 3.3], pump: [3.3, 4.2], temperature: [-40, 85], section: "11, 12 and application note 2" }
drive:
  summary: An OLED is driven by a current, one row at a time. There is no LCD voltage and no waveform to model.
  section: "8.6"
protocol: { style: command-parameters, interface: i2c, section: "9" }

interfaces:
  serial9:
    section: 8.1.4
    straps: { BS0: 1, BS1: 0, BS2: 0 }
    timing:
      section: Table 13-5
      clockPeriod: 100
      clockHigh: 20
      clockLow: 20
      dataSetup: 15
      dataHold: 15
      selectSetup: 20
      selectHold: 10
  spi4:
    section: 8.1.3
    straps: { BS0: 0, BS1: 0, BS2: 0 }
    timing:
      section: Table 13-4
      clockPeriod: 100
      clockHigh: 20
      clockLow: 20
      dataSetup: 15
      dataHold: 15
      dataCommandSetup: 15
      dataCommandHold: 15
      selectSetup: 20
      selectHold: 10
  i2c:
    section: 8.1.5
    straps: { BS0: 0, BS1: 1, BS2: 0 }
    address: 0x3C
    addressPins: [SA0]
    timing:
      section: Table 13-6
      clockPeriod: 2500
      dataSetup: 100
      startSetup: 600
      startHold: 600
      stopSetup: 600
      busFree: 1300
  "8080":
    section: 8.1.2
    straps: { BS0: 0, BS1: 1, BS2: 1 }
    readsDirectly: true
    timing:
      section: Table 13-3
      clockPeriod: 300
      clockHigh: 60
      clockLow: 60
      dataSetup: 40
      dataHold: 7
      readLow: 120
      dataCommandSetup: 10
      selectHold: 20
  "6800":
    section: 8.1.1
    straps: { BS0: 0, BS1: 0, BS2: 1 }
    readsDirectly: true
    timing: { section: Table 13-2, clockPeriod: 300, clockHigh: 60, clockLow: 60, readHigh: 120, dataSetup: 40, dataHold: 7 }

resetPin: { pulse: 3000, optional: true, section: "8.9" }

pins:
  SA0: { section: 8.1.5, summary: Bit 0 of the I2C address. It is the D/C pin of the other interfaces. }
  BS0: { section: Table 7-1, summary: High selects 9-bit serial. }
  BS1: { section: Table 7-1, summary: "High selects I2C, or the 8080 bus if BS2 is high too." }
  BS2: { section: Table 7-1, summary: High selects a parallel bus. }

registers:
  displayOn: { section: 10.1.12, summary: The display is on., reset: false }
  inverted: { section: 10.1.10, summary: The picture is inverted., reset: false }
  allPixelsOn: { section: 10.1.9, summary: "Every pixel is on, whatever the RAM holds.", reset: false }
  contrast: { section: 10.1.7, summary: The current through a pixel that is on., bits: 8, reset: 127 }
  chargePump: { section: Application note 2.1, summary: The charge pump runs while the display is on., reset: false }
  pumpVoltage:
    section: Application note 2.1
    summary: The charge pump's output. Only later revisions have a choice.
    values: [7.5V, 6V, 8.5V, 9V]
    reset: 7.5V
  addressingMode:
    section: 10.1.3
    summary: Whether data runs across the window, down the window, or along one page.
    values: [horizontal, vertical, page]
    reset: page
  column: { section: 10.1.3, summary: The next column to write or read., bits: 8, reset: 0 }
  page: { section: 10.1.3, summary: The next page of eight lines to write or read., bits: 3, reset: 0 }
  firstColumn: { section: 10.1.4, summary: The first column of the window., bits: 7, reset: 0 }
  lastColumn: { section: 10.1.4, summary: The last column of the window., bits: 7, reset: 127 }
  firstPage: { section: 10.1.5, summary: The first page of the window., bits: 3, reset: 0 }
  lastPage: { section: 10.1.5, summary: The last page of the window., bits: 3, reset: 7 }
  mirrorX: { section: 10.1.8, summary: Bytes written from now on count their column from SEG127., reset: false }
  mirrorY: { section: 10.1.14, summary: The rows are scanned from the last to the first., reset: false }
  startLine: { section: 10.1.6, summary: The RAM line on the first row., bits: 6, reset: 0 }
  rowOffset: { section: 10.1.15, summary: The number of rows by which the picture is moved., bits: 6, reset: 0 }
  lastRow:
    mnemonic: MUX
    section: 10.1.11
    summary: The multiplex ratio less one. The multiplex ratio is the number of rows that are driven.
    bits: 6
    range: [15, 63]
    reset: 63
  alternativePins:
    section: 10.1.18
    summary: Even rows leave on COM0 to COM31, and odd rows on COM32 to COM63.
    reset: true
  swappedPins: { section: 10.1.18, summary: COM0 to COM31 change places with COM32 to COM63., reset: false }
  divider: { mnemonic: D, section: 10.1.16, summary: The clock's divide ratio less one., bits: 4, reset: 0 }
  oscillator: { mnemonic: Fosc, section: 10.1.16, summary: A higher value gives a faster oscillator., bits: 4, reset: 8 }
  dischargeClocks: { section: 10.1.17, summary: The clocks of phase 1 in each row., bits: 4, range: [1, 15], reset: 2 }
  prechargeClocks: { section: 10.1.17, summary: The clocks of phase 2 in each row., bits: 4, range: [1, 15], reset: 2 }
  deselectLevel: { mnemonic: VCOMH, section: 10.1.19, summary: The level of rows that are not selected., bits: 3, reset: 2 }
  scrolling: { section: 10.2.4, summary: The picture is scrolling by itself., reset: false }
  scrollLeft: { section: 10.2.1, summary: The scroll goes to the left., reset: false }
  scrollFirstPage: { section: 10.2.1, summary: The first page that scrolls sideways., bits: 3, reset: 0 }
  scrollLastPage: { section: 10.2.1, summary: The last page that scrolls sideways., bits: 3, reset: 0 }
  scrollInterval:
    section: 10.2.1
    summary: The time between two steps of the scroll.
    values: [5-frames, 64-frames, 128-frames, 256-frames, 3-frames, 4-frames, 25-frames, 2-frames]
    reset: 5-frames
  scrollRows: { section: 10.2.2, summary: The rows by which each step moves the picture up., bits: 6, reset: 0 }
  fixedRows: { section: 10.2.5, summary: The rows at the top that do not scroll up., bits: 6, reset: 0 }
  scrollAreaRows: { section: 10.2.5, summary: The rows below them that do., bits: 7, range: [0, 64], reset: 64 }
  currentReference:
    mnemonic: IREF
    section: "8.8"
    summary: Where the reference for the pixel current comes from.
    bits: 8
    values: { external: 0x00, external-high: 0x20, internal-19uA: 0x10, internal-30uA: 0x30 }
    reset: external
  fade:
    section: "9"
    summary: The picture fades out once, or again and again.
    values: { "off": 0, fade-out: 2, blink: 3 }
    reset: "off"
  zoomed: { section: "9", summary: Each line of the upper half is shown twice., reset: false }

commands:
  noOperation:
    mnemonic: NOP
    section: 10.1.20
    summary: Does nothing.
    purposes: [no-operation]
    opcode: 1110 0011
  writeRam:
    section: "9.1"
    summary: Writes columns of eight pixels with the top one in bit 0, and steps the address on.
    purposes: [write-ram]
    payload: true
  setDisplayOn:
    section: 10.1.12
    summary: Switches the display on or off. The datasheet also calls the off state sleep mode.
    purposes: [display-on]
    opcode: 1010 111d
    fields: { d: displayOn }
  setInverted:
    section: 10.1.10
    summary: Inverts the picture.
    purposes: [invert]
    opcode: 1010 011i
    fields: { i: inverted }
  setAllPixelsOn:
    section: 10.1.9
    summary: Forces every pixel on.
    purposes: [all-pixels]
    opcode: 1010 010a
    fields: { a: allPixelsOn }
  setContrast:
    section: 10.1.7
    summary: Sets the brightness.
    purposes: [brightness]
    opcode: 1000 0001
    parameters: [cccc cccc]
    fields: { c: contrast }
  setChargePump:
    section: Application note 2.1
    summary: Switches the charge pump on or off. The common modules have no other supply for the panel.
    purposes: [generator]
    opcode: 1000 1101
    parameters: [v-01 0p0v]
    fields: { p: chargePump, v: pumpVoltage }
  setAddressingMode:
    section: 10.1.3
    summary: Chooses how the address steps on.
    purposes: [write-direction]
    opcode: 0010 0000
    parameters: ["---- --mm"]
    fields: { m: { name: mode, register: addressingMode } }
  setColumnWindow:
    section: 10.1.4
    summary: Sets the columns of the window, and goes to the first. It does nothing in page mode.
    purposes: [column-address, address-limit]
    opcode: 0010 0001
    parameters: [-fff ffff, -lll llll]
    fields: { f: { name: first, register: firstColumn }, l: { name: last, register: lastColumn } }
  setPageWindow:
    section: 10.1.5
    summary: Sets the pages of the window, and goes to the first. It does nothing in page mode.
    purposes: [row-address, address-limit]
    opcode: 0010 0010
    parameters: ["---- -fff", "---- -lll"]
    fields: { f: { name: first, register: firstPage }, l: { name: last, register: lastPage } }
  setPage:
    section: 10.1.13
    summary: Sets the next page to write.
    purposes: [row-address]
    opcode: 1011 0ppp
    fields: { p: page }
  setColumnHigh:
    section: 10.1.2
    summary: Sets the upper four bits of the next column to write.
    purposes: [column-address]
    opcode: 0001 xxxx
    fields: { x: { name: high, register: column, shift: 4, range: [0, 7] } }
  setColumnLow:
    section: 10.1.1
    summary: Sets the lower four bits of the next column to write.
    purposes: [column-address]
    opcode: 0000 xxxx
    fields: { x: { name: low, register: column, shift: 0 } }
  setMirrorX:
    mnemonic: Segment re-map
    section: 10.1.8
    summary: Mirrors what is written from now on.
    purposes: [mirror-x]
    opcode: 1010 000x
    fields: { x: mirrorX }
  setMirrorY:
    mnemonic: COM scan direction
    section: 10.1.14
    summary: Mirrors the rows at once.
    purposes: [mirror-y]
    opcode: 1100 y000
    fields: { y: mirrorY }
  setStartLine:
    section: 10.1.6
    summary: Sets the RAM line that the first row shows.
    purposes: [scroll]
    opcode: 01ll llll
    fields: { l: startLine }
  setDisplayOffset:
    section: 10.1.15
    summary: Moves the driven rows to other outputs.
    purposes: [scroll, partial]
    opcode: 1101 0011
    parameters: [--oo oooo]
    fields: { o: rowOffset }
  setMultiplex:
    section: 10.1.11
    summary: Sets how many rows are driven, less one.
    purposes: [multiplex, partial]
    opcode: 1010 1000
    parameters: [--rr rrrr]
    fields: { r: lastRow }
  setComPins:
    section: 10.1.18
    summary: Says how the panel's rows are wired to the COM pins.
    purposes: [row-order]
    opcode: 1101 1010
    parameters: [00sa 0010]
    fields: { a: alternativePins, s: swappedPins }
  setClock:
    section: 10.1.16
    summary: Sets the oscillator's frequency and the divide ratio.
    purposes: [oscillator, frame-rate]
    opcode: 1101 0101
    parameters: [oooo dddd]
    fields: { o: oscillator, d: divider }
  setPrecharge:
    section: 10.1.17
    summary: Sets how long a row's pixels are discharged and then charged before they light.
    purposes: [pixel-drive]
    opcode: 1101 1001
    parameters: [pppp dddd]
    fields: { p: prechargeClocks, d: dischargeClocks }
  setDeselectLevel:
    section: 10.1.19
    summary: Sets the voltage on rows that are not selected.
    purposes: [pixel-drive]
    modelled: false
    opcode: 1101 1011
    parameters: [0vvv 0000]
    fields: { v: deselectLevel }
  setHorizontalScroll:
    section: 10.2.1
    summary: Prepares a sideways scroll of some pages.
    purposes: [scroll]
    opcode: 0010 011d
    parameters: [0000 0000, "---- -fff", "---- -iii", "---- -lll", aaaa aaaa, bbbb bbbb]
    fields:
      d: { name: left, register: scrollLeft }
      f: { name: firstPage, register: scrollFirstPage }
      i: { name: interval, register: scrollInterval }
      l: { name: lastPage, register: scrollLastPage }
      a: { name: firstColumn, summary: The first column on later revisions. This one asks for 0. }
      b: { name: lastColumn, summary: The last column on later revisions. This one asks for 255. }
    sets: { scrollRows: 0 }
  setDiagonalScrollRight:
    section: 10.2.2
    summary: Prepares a scroll upwards, with some pages also going to the right.
    purposes: [scroll]
    opcode: 0010 1001
    parameters: [0000 000-, "---- -fff", "---- -iii", "---- -lll", --rr rrrr]
    fields:
      f: { name: firstPage, register: scrollFirstPage }
      i: { name: interval, register: scrollInterval }
      l: { name: lastPage, register: scrollLastPage }
      r: { name: rows, register: scrollRows }
    sets: { scrollLeft: false }
  setDiagonalScrollLeft:
    section: 10.2.2
    summary: Prepares a scroll upwards, with some pages also going to the left.
    purposes: [scroll]
    opcode: 0010 1010
    parameters: [0000 000-, "---- -fff", "---- -iii", "---- -lll", --rr rrrr]
    fields:
      f: { name: firstPage, register: scrollFirstPage }
      i: { name: interval, register: scrollInterval }
      l: { name: lastPage, register: scrollLastPage }
      r: { name: rows, register: scrollRows }
    sets: { scrollLeft: true }
  setScrollArea:
    section: 10.2.5
    summary: Sets the rows that a scroll moves upwards.
    purposes: [scroll]
    opcode: 1010 0011
    parameters: [--ff ffff, -sss ssss]
    fields: { f: fixedRows, s: scrollAreaRows }
  setScrolling:
    section: 10.2.4
    summary: Starts or stops the scroll that was prepared. After a scroll, the RAM must be written again.
    purposes: [scroll]
    modelled: false
    opcode: 0010 111s
    fields: { s: scrolling }
  scrollOneColumn:
    section: "9"
    summary: Moves part of the RAM sideways by one column.
    purposes: [scroll]
    since: revised SSD1306
    modelled: false
    opcode: 0010 110d
    parameters: ["---- ----", "---- -fff", "---- ----", "---- -lll", aaaa aaaa, bbbb bbbb]
    fields:
      d: { name: left, summary: The content moves to the left. }
      f: { name: firstPage, summary: The first page that moves. }
      l: { name: lastPage, summary: The last page that moves. }
      a: { name: firstColumn, summary: The first column that moves. }
      b: { name: lastColumn, summary: The last column that moves. }
  setFade:
    section: "9"
    summary: Fades the picture out, or makes it blink.
    purposes: [brightness]
    since: revised SSD1306
    modelled: false
    opcode: 0010 0011
    parameters: [--mm iiii]
    fields: { m: fade, i: { name: interval, summary: "The time of each step, in units of 8 frames, less one." } }
  setZoom:
    section: "9"
    summary: Shows the upper half of the picture at twice its height.
    purposes: [double-line]
    since: revised SSD1306
    modelled: false
    opcode: 1101 0110
    parameters: ["---- ---z"]
    fields: { z: zoomed }
  setCurrentReference:
    section: "8.8"
    summary: Chooses between a resistor on the IREF pin and a reference inside the chip.
    purposes: [pixel-drive]
    since: revised SSD1306
    modelled: false
    opcode: 1010 1101
    parameters: [rrrr rrrr]
    fields: { r: currentReference }

replies:
  status:
    section: 10.1.21
    summary: The status byte, which a parallel bus reads with D/C low.
    bytes: [-d-- ----]
    fields: { d: { name: displayOff, summary: The display is off. } }

constants:
  oscillatorFrequency: { value: 370000, unit: Hz, section: Table 13-1, summary: The typical frequency after reset. }
  currentClocks: { value: 50, section: "8.3", summary: "The clocks in each row during which pixels light, after the two phases." }
  modules:
    section: 10.1.18
    summary: The row settings that suit the common modules. Both are upright with both mirrors on.
    value:
      oled-128x64: { lastRow: 63, alternativePins: true, swappedPins: false }
      oled-128x32: { lastRow: 31, alternativePins: false, swappedPins: false }
  sh1106Signs:
    section: "9"
    summary: "What gives a driver for the SH1106 away: the column at which it starts a page, its RAM's width, and its parameters for 0xAD."
    value: { firstColumn: 2, ramWidth: 132, pumpSettings: [0x8A, 0x8B] }

errata:
  - section: "9"
    summary: The charge pump command, 0x8D, is only in the application note.
  - section: "9"
    summary: Table 9-1 keeps 0x00 to 0x1F and 0xB0 to 0xB7 for page mode. They move the address in every mode, and u8g2 relies on that. They leave the window alone.
  - section: "7"
    summary: The pin table calls VBAT and the capacitor pins reserved. The application note gives them to the charge pump.
  - section: 10.1.11
    summary: The multiplex ratio goes from 16 to 64, as Table 9-1 says, and not to 63.
  - section: 10.1.15
    summary: An offset of 64 - 16 rows is 110000 in binary, not 100000.
  - section: Application note 3
    summary: The flow chart sends 0xDA 0x02, which does not suit a 128 x 64 module. That needs 0xDA 0x12.

assumptions:
  - section: "8.9"
    summary: Traffic without a reset pulse is no fault, and nor is a command within 100 ms of switching the display on.
    reason: Modules with four pins reset themselves, and working drivers do not wait.
  - section: "9"
    summary: A command keeps waiting for its parameters when chip select rises or an I2C transfer ends.
    reason: Many working drivers send each byte in a transfer of its own.
  - section: 10.1.3
    summary: In page mode, the column after 127 is the column that was last set. The window commands do nothing in page mode.
    reason: Section 10.1.3 and Table 9-1 say so. No working driver shows whether a real chip agrees.
  - section: 10.1.3
    summary: The addressing mode 3, which is not allowed, works as page mode. An address beyond the window is written, and then wraps as the window's end does.
    reason: The datasheet describes only the three modes, and only addresses inside the window.
  - section: "8.3"
    summary: The frame rate is worked out from 370 kHz whatever the oscillator setting, or from the outside clock if one is given.
    reason: The datasheet gives a frequency only for the setting after reset.
  - section: "10.2"
    summary: Scrolling, fading and zooming are decoded, and the picture shows the RAM without them. A finding says so.
    reason: Where a running scroll stands depends on the oscillator, and the other commands are not in this edition.
  - section: "9"
    summary: The commands 0x23, 0x2C, 0x2D, 0xAD and 0xD6, the pump voltages, and every deselect level are accepted.
    reason: Later revisions have them. Their bit layouts and the four pump voltages are those of the Tiny4kOLED library, and not of a datasheet.
  - section: "9"
    summary: The currents of 19 uA and 30 uA, the fade's steps of 8 frames, the half that a zoom shows, and the columns in 0x26 and 0x27 are unconfirmed.
    reason: No datasheet of a later revision was at hand. They only name values, and never change the picture.
  - section: 10.1.1
    summary: Each half of a column address changes that half of the present column. Data for a column above 127 is dropped.
    reason: The datasheet does not say what one half alone does after data has been written, nor what 0x18 to 0x1F do.
  - section: 10.2.4
    summary: A new scroll may be prepared while one is running.
    reason: The datasheet forbids it, but the model does not move the RAM, so it cannot show the harm.
  - section: Table 13-2
    summary: The pulse widths of the 6800 bus are checked on E.
    reason: The table gives them for chip select, but section 8.1.1 has E latch the data.
  - section: "12"
    summary: A panel supply from outside is not checked against the range of 7 V to 15 V.
    reason: It only tells the model that the panel has a supply.
  - section: Application note 2
    summary: The panel has its supply if the charge pump is on, or if a voltage from outside is given. VBAT is checked only if a supply voltage is given.
    reason: The common modules have no other VCC, and have their own regulator.
  - section: "9.1"
    summary: A dummy read gives the last column command or data byte. The reserved bits of the status byte are 0.
    reason: The datasheet leaves both open. The SH1106 and the ST7565 do the dummy read in this way.
  - section: Table 13-6
    summary: The hold time of 300 ns for incoming I2C data is not checked.
    reason: The I2C standard makes this delay the receiver's job, and working hosts do not add it.
