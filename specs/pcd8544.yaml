# yaml-language-server: $schema=chip.schema.json
version: 1
chip: pcd8544
title: PCD8544
summary: A monochrome driver for 84 x 48 pixels, and the controller of the Nokia 5110 display.
datasheet: Philips PCD8544 product specification, 1999 Apr 12
soldAs: [Nokia 5110, Nokia 3310, Nokia 3210]
standsInFor: [ST7576, TLS8204]

geometry: { kind: monochrome, width: 84, height: 48, ramWidth: 84, ramHeight: 48, levels: 2, section: "7.3" }
ratings: { logic: [2.7, 3.3], pump: [2.7, 3.3], vlcd: [6, 9], temperature: [-25, 70], clock: [10000, 100000], section: 11 }
drive:
  summary: One row at a time on six levels, at 1/4 to 1/11 bias and 1:48, with the polarity changing every frame.
  section: "7.6"
protocol: { style: command-parameters, interface: spi4, section: 8 }

interfaces:
  spi4:
    section: 8
    timing:
      section: 12
      clockPeriod: 250
      clockHigh: 100
      clockLow: 100
      dataSetup: 100
      dataHold: 100
      dataCommandSetup: 100
      dataCommandHold: 100
      selectSetup: 60
      selectHold: 100
      selectHigh: 100

resetPin: { pulse: 100, section: "8.1" }

registers:
  asleep: { mnemonic: PD, section: 8.3.1, summary: The chip is powered down., reset: true }
  vertical:
    mnemonic: V
    section: 8.3.2
    summary: "The address steps down the banks first, not across the columns."
    reset: false
  page: { mnemonic: H, section: 8.3.3, summary: The instruction set that is in force., values: [basic, extended], reset: basic }
  displayMode:
    mnemonic: D, E
    section: 8.4.1
    summary: What the display shows.
    values: [blank, all-on, normal, inverse]
    reset: blank
  bank: { mnemonic: Y, section: "8.5", summary: The next bank of eight rows to write., bits: 3, range: [0, 5], reset: 0 }
  column: { mnemonic: X, section: "8.6", summary: The next column to write., bits: 7, range: [0, 83], reset: 0 }
  temperatureCoefficient:
    mnemonic: TC
    section: "8.7"
    summary: How much VLCD rises in the cold.
    values: [TC0, TC1, TC2, TC3]
    reset: TC0
  bias:
    mnemonic: BS
    section: "8.8"
    summary: The step between the drive levels, as a fraction of VLCD.
    values: [1/11, 1/10, 1/9, 1/8, 1/7, 1/6, 1/5, 1/4]
    reset: 1/11
  voltage:
    mnemonic: Vop
    section: "8.9"
    summary: The contrast. VLCD is 3.06 V plus 0.06 V for each step, and 0 stops the voltage generator.
    bits: 7
    reset: 0

commands:
  noOperation:
    mnemonic: NOP
    section: Table 1
    summary: Does nothing.
    purposes: [no-operation]
    opcode: 0000 0000
  setFunction:
    section: "8.3"
    summary: Sets power-down, the direction of writing and the instruction set, all at once.
    purposes: [sleep, instruction-page, write-direction]
    opcode: 0010 0pvh
    fields: { p: asleep, v: vertical, h: page }
  writeRam:
    section: "7.7"
    summary: Writes columns of eight pixels, with bit 0 on top, and steps the address on.
    purposes: [write-ram]
    payload: true

  setDisplayMode:
    section: "8.4"
    summary: Blanks the display, shows the RAM as it is or inverted, or turns every pixel on.
    purposes: [display-on, invert, all-pixels]
    when: { page: basic }
    opcode: 0000 1m0m
    fields: { m: displayMode }
  setBank:
    section: "8.5"
    summary: Sets the next bank to write.
    purposes: [row-address]
    when: { page: basic }
    opcode: 0100 0yyy
    fields: { y: bank }
  setColumn:
    section: "8.6"
    summary: Sets the next column to write.
    purposes: [column-address]
    when: { page: basic }
    opcode: 1xxx xxxx
    fields: { x: column }

  setTemperatureCoefficient:
    section: "8.7"
    summary: Chooses how much VLCD rises in the cold.
    purposes: [temperature-compensation]
    when: { page: extended }
    opcode: 0000 01tt
    fields: { t: temperatureCoefficient }
  setBias:
    section: "8.8"
    summary: Sets the bias. 1/8 is the best for 48 rows.
    purposes: [bias]
    when: { page: extended }
    opcode: 0001 0bbb
    fields: { b: bias }
  setVoltage:
    section: "8.9"
    summary: Sets the contrast, which is the LCD voltage.
    purposes: [voltage, generator]
    when: { page: extended }
    opcode: 1vvv vvvv
    fields: { v: voltage }

reserved:
  - { section: Table 1, summary: Not to be used., when: { page: basic }, opcode: 0000 01-- }
  - { section: Table 1, summary: Not to be used., when: { page: basic }, opcode: 0001 ---- }
  - { section: Table 1, summary: Not to be used., when: { page: extended }, opcode: 0000 0001 }
  - { section: Table 1, summary: Not to be used., when: { page: extended }, opcode: 0000 001- }
  - { section: Table 1, summary: Not to be used., when: { page: extended }, opcode: 0000 1--- }
  - { section: Table 1, summary: Not to be used. Clones take it as a start line., when: { page: extended }, opcode: 01-- ---- }

constants:
  banks: { section: "7.3", summary: The banks of eight rows in the RAM., value: 6 }
  frameRate: { section: 12, summary: The frame rate on the chip's own oscillator., unit: Hz, value: 67 }
  clocksInFrame: { section: 12, summary: The periods of an outside clock in one frame., value: 480 }
  voltageLaw:
    section: "8.9"
    summary: VLCD is base + Vop x step at this temperature, for a Vop up to highest. The generator is rated up to limit.
    unit: V
    value: { base: 3.06, step: 0.06, temperature: 27, highest: 127, limit: 8.5 }
  slopes:
    section: 11
    summary: The change of VLCD for each degree, under each temperature coefficient.
    unit: V
    value: { TC0: -0.001, TC1: -0.009, TC2: -0.017, TC3: -0.024 }
  biasSteps:
    section: Table 4
    summary: The bias steps in VLCD, n + 4.
    value: { 1/11: 11, 1/10: 10, 1/9: 9, 1/8: 8, 1/7: 7, 1/6: 6, 1/5: 5, 1/4: 4 }
  usualSetting:
    section: "8.9"
    summary: The start-up of u8g2 and u8glib, which suits most modules. The datasheet leaves the choice to the module maker.
    value: { voltage: 64, bias: 1/8, coefficient: TC2 }
  popularVoltages: { section: "8.9", summary: The range of Vop in which most public drivers start., value: [40, 75] }
  readableRms:
    section: "8.9"
    summary: The RMS voltages beyond which the picture counts as too faint or too dark; see the assumptions.
    unit: V
    value: { leastOn: 0.88, mostOff: 1.55 }
  toleratedOpcodes:
    section: Table 1
    summary: Reserved codes that working drivers send in the extended instruction set; see the assumptions.
    value: { displayOn: "0000110-", startLine: "01------" }

errata:
  - section: "8.1"
    summary: The reset pin must go low within 100 ms of power-up here, and within 30 ms in section 12. Traffic does not show the supply, so neither limit is checked.
  - section: "8.9"
    summary: The range of VLCD is said to start at 3.00 V. The formula, which is followed, starts at 3.06 V.
  - section: 11
    summary: The temperature coefficients are printed without a sign. VLCD falls as the chip gets warmer, as section 7.8 shows.
  - section: 12
    summary: Note 1 names the frame period, but its formula gives the frame rate.
  - section: Table 6
    summary: The example sets Vop to 16. That gives 4.02 V, which is below the chip's minimum of 6 V and too faint to see.

assumptions:
  - section: "8.9"
    summary: With no liquid crystal given, the picture is too faint if on pixels get less than 0.88 V RMS, and too dark if off pixels get more than 1.55 V. With 1/8 bias that is a Vop up to 26, or from 107.
    reason: Modules differ widely, so only the extremes are judged. The limits clear the default of every public driver that was read, and were not measured.
  - section: 11
    summary: Overvoltage is reported above 9 V, although the generator is rated up to 8.5 V. A VLCD below 6 V is no finding.
    reason: The same pin may have 9 V from outside, and working drivers start at anything from 4.4 V to 8.8 V.
  - section: 11
    summary: The temperature coefficient has no effect at 27 C.
    reason: Note 5 puts the smallest tolerance of VLCD there, and no other temperature is named.
  - section: Table 1
    summary: Reserved and unlisted codes do nothing. In the extended instruction set, 0x0C and 0x0D are no finding, and neither are 0x40 to 0x7F unless pixel data follows them there.
    reason: A much-copied start-up sends 0x0C too early and then again, and drivers that also serve clones send a start line.
  - section: "7.7"
    summary: An address outside the RAM is a finding only when data is sent to it. That data is lost, and the address does not step.
    reason: Working drivers set bank 6 after the last bank. The datasheet forbids such addresses, and does not say where the counters go.
  - section: "8.4"
    summary: A blank display holds every output at VSS, as in power-down.
    reason: No waveform is given for a blank display that is awake.
