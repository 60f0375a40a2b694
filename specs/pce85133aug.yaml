# yaml-language-server: $schema=chip.schema.json
version: 1
chip: pce85133aug
title: PCE85133AUG
summary: A write-only I2C driver for segment displays, with 80 segment outputs and one to four backplanes.
datasheet: NXP PCE85133AUG product data sheet, Rev. 2, 22 July 2015
soldAs: [PCE85133]
standsInFor: [PCF85133, PCA85133, PCF85134]

geometry: { kind: segment, width: 80, height: 4, ramWidth: 80, ramHeight: 4, levels: 2, section: "6.3" }
ratings: { logic: [1.8, 5.5], vlcd: [2.5, 5.5], defaultVlcd: 3, temperature: [-40, 85], clock: [800, 7000], section: "11" }
drive:
  summary: Static, or one of two to four backplanes at a time at 1/2 or 1/3 bias, with both polarities in every frame.
  section: "6.8"
protocol: { style: command-parameters, interface: i2c, section: "6.1" }

interfaces:
  i2c:
    section: "7.7"
    address: 0x38
    addressPins: [SA0]
    timing:
      section: "12"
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

pins:
  SA0: { default: 0, section: "7.7", summary: Bit 0 of the I2C address. }
  OSC: { default: 0, section: 6.2.1, summary: "Low runs the oscillator; high takes the clock from the CLK pin." }

# The chip has no reset, so no register has a reset value.
registers:
  displayOn: { mnemonic: E, section: "6.1", summary: "The display is enabled. While it is not, every output stays at VLCD." }
  bias:
    mnemonic: B
    section: "6.1"
    summary: The step between drive levels, as a fraction of VLCD. Static drive ignores it.
    values: [1/3, 1/2]
  driveMode:
    mnemonic: M
    section: "6.1"
    summary: How many backplanes are driven, which also decides how bytes fill the RAM.
    bits: 2
    values: { static: 1, "1:2": 2, "1:3": 3, "1:4": 0 }
  column:
    mnemonic: P
    section: 6.3.1
    summary: The data pointer, which is the segment output at which the next byte starts.
    bits: 7
    range: [0, 79]
  inputBank:
    mnemonic: I
    section: 6.3.5
    summary: The bank that data goes to in static and 1:2 drive. Bank 1 starts at RAM row 2.
    bits: 1
    range: [0, 1]
  outputBank:
    mnemonic: O
    section: 6.3.4
    summary: The bank that is shown in static and 1:2 drive. Bank 1 starts at RAM row 2.
    bits: 1
    range: [0, 1]

commands:
  setMode:
    mnemonic: mode-set
    section: "6.1"
    summary: Switches the display, and chooses the bias and the drive mode.
    purposes: [multiplex, display-on, bias]
    opcode: 1100 ebmm
    fields: { e: displayOn, b: bias, m: driveMode }
  initialiseRam:
    mnemonic: initialize-RAM
    section: 6.3.1
    summary: Opens a RAM access, ahead of the data pointer. It clears nothing.
    purposes: [column-address]
    opcode: 1110 0000
  setColumn:
    mnemonic: load-data-pointer
    section: 6.3.1
    summary: Sets the segment output at which the next byte starts.
    purposes: [column-address]
    opcode: 0ppp pppp
    fields: { p: column }
  selectBanks:
    mnemonic: bank-select
    section: "6.1"
    summary: Chooses the bank to write and the bank to show. Only static and 1:2 drive have banks.
    purposes: [ram-bank]
    opcode: 1111 10io
    fields: { i: inputBank, o: outputBank }
  writeRam:
    section: "6.3"
    summary: Fills the RAM from the data pointer on. From bit 7 down, a byte runs over the backplanes of one segment output, then of the next.
    purposes: [write-ram]
    payload: true

constants:
  backplanes: { value: { static: 1, "1:2": 2, "1:3": 3, "1:4": 4 }, section: "6.1", summary: The backplanes that each drive mode uses. }
  pointerSteps:
    value: { static: 8, "1:2": 4, "1:3": 3, "1:4": 2 }
    section: 6.3.1
    summary: How far a byte moves the data pointer in each drive mode.
  secondBankRows:
    value: { static: 2, "1:2": 2, "1:3": 0, "1:4": 0 }
    section: 6.3.4
    summary: The first RAM row of bank 1 in each drive mode; 0 where the mode has no banks.
  backplaneSignals:
    value: { static: [0, 0, 0, 0], "1:2": [0, 1, 0, 1], "1:3": [0, 1, 2, 1], "1:4": [0, 1, 2, 3] }
    section: "6.9"
    summary: The backplane whose signal each of BP0 to BP3 carries, in each drive mode.
  biasSteps:
    value: { 1/3: 3, 1/2: 2 }
    section: "6.7"
    summary: The equal steps into which each bias divides VLCD, which is a + 1.
  staticThresholds:
    value: 3
    section: "6.7"
    summary: The least VLCD that suits static drive, in multiples of the liquid crystal's threshold.
  internalClock:
    value: 3600
    unit: Hz
    section: "12"
    summary: The typical clock from the oscillator. Parts range from 2630 to 4680 Hz.
  clocksPerFrame: { value: 24, section: 6.2.2, summary: "The clock periods in one frame, in every drive mode." }
  busInitialisationAddress:
    value: 0
    section: "6.4"
    summary: The address of the empty transfer that puts the I2C interface in order after power-on. Its acknowledge is ignored.

errata:
  - section: "6.3"
    summary: The text has a byte fill two 4-bit words in 1:2 drive. Fig 4 and the pointer step of 4 both give four 2-bit words.
  - section: "11"
    summary: The test conditions of Tables 16 and 17 go up to a VLCD of 8.0 V, which is above even the absolute maximum. The limit is 5.5 V.
  - section: "7.7"
    summary: Sections 7.5 and 7.7 mention a subaddress, which only related chips have. Their device-select (0xE1 to 0xE7) and blink (0xF0 to 0xF7) commands are unknown here, and change nothing.
  - section: "12"
    summary: An outside clock may run at 7000 Hz, but the high and low times of 90 us each allow only 5556 Hz. The model takes the wider limit.

assumptions:
  - section: "6.4"
    summary: Until the first setMode the display counts as switched off.
    reason: The registers are undefined at power-on, so no picture can be relied on.
  - section: "6.4"
    summary: Both banks count as 0 until the first selectBanks.
    reason: Public drivers never send it, and rely on this.
  - section: "6.4"
    summary: Data that comes before the first setMode is stored as in 1:4 drive, and data before the first setColumn from S0 on. Both are reported as stray-data.
    reason: A real chip may put it anywhere. Taking the undefined bits as 0 shows what the host most likely meant.
  - section: "6.4"
    summary: The chip listens even if the empty transfer to address 0 was left out.
    reason: Public drivers leave it out.
  - section: "6.1"
    summary: The chip remembers a selectBanks from 1:3 or 1:4 drive, and obeys it after a change to static or 1:2 drive. One that asks for bank 1 is reported as no-effect if data follows, or the traffic ends, before then.
    reason: Table 8 says only that it has no effect in those modes, and the start-up sequence asks for bank 0 in every mode.
  - section: 6.3.1
    summary: initialiseRam changes nothing, and setColumn and data are taken without it.
    reason: The datasheet does not say what happens when it is left out, and a public driver does leave it out.
  - section: 6.3.1
    summary: The data pointer keeps its value over a STOP, even after a byte that was cut short.
    reason: Public drivers send pointer and data in separate transfers. After a broken byte a real chip's pointer is unknown, so there is no better value.
  - section: 6.3.3
    summary: Once the data pointer is past S79 it stays there, and all data is dropped, without a finding, until the next setColumn.
    reason: The datasheet allows writing past the end, and mentions no wrapping.
  - section: 6.2.1.2
    summary: With OSC high and no clock given, CLK is taken to run at the oscillator's typical 3600 Hz.
    reason: The chip must always have a clock, and bus traffic does not show it.
  - section: "6.8"
    summary: A frame serves BP0, BP1 and so on in turn, each for two equal slots. The selected backplane is at VSS in the first and at VLCD in the second.
    reason: These are the waveforms of the related PCF8576, and their RMS voltages are those of Table 12.
  - section: "6.7"
    summary: 1:3 and 1:4 drive at 1/2 bias use the levels of 1:2 drive at 1/2 bias.
    reason: The datasheet allows these modes but draws neither. The result fits Equations 4 to 6.
  - section: "6.9"
    summary: Backplanes that the drive mode does not use are blank in the raw picture. A module that has segments on them shows the backplane whose signal they repeat.
    reason: They are meant to be left open or tied to the output that they repeat, so they have no RAM of their own.
