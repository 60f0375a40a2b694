# yaml-language-server: $schema=chip.schema.json
version: 1
chip: pcf8833
title: PCF8833
summary: A driver for 132 x 132 colour STN pixels with 4096 colours, known from the Nokia 6100.
datasheet: Philips PCF8833, objective specification, 2003 Feb 14
soldAs: [Nokia 6100, Nokia 6610]

geometry: { kind: colour, width: 132, height: 132, ramWidth: 132, ramHeight: 132, levels: 16, section: 7.2.1 }
ratings: { logic: [1.5, 3.3], pump: [2.4, 4.5], vlcd: [3.8, 20], temperature: [-40, 85], section: 12 }
drive:
  summary: Four rows at a time, or one in partial mode, with 16 grey levels over a super-frame of 16 frames.
  section: 6.2.43
protocol: { style: data-parameters, interface: serial9, section: 6 }

interfaces:
  serial9:
    section: 9
    straps: { PS0: 0 }
    timing:
      section: 13
      clockPeriod: 150
      clockHigh: 60
      clockLow: 60
      dataSetup: 60
      dataHold: 60
      selectSetup: 60
      selectHold: 65
      selectHigh: 40
      selectAfterFall: 20
  "8080":
    section: 8
    straps: { PS0: 1 }
    timing:
      section: 13
      clockPeriod: 160
      clockHigh: 90
      clockLow: 38
      dataSetup: 10
      dataHold: 10
      dataCommandSetup: 10
      dataCommandHold: 10

resetPin: { pulse: 500, spike: 100, recovery: 1000, section: 6.2.2 }
waits: [{ after: [reset], before: [readIdentity], time: 5, section: 6.2.6 }]

pins:
  PS0: { section: 7.1.1, summary: Low for the serial interface and high for the parallel one. }
  PS1: { section: 7.1.1, summary: Must be tied to either level. }
  PS2: { section: 7.1.1, summary: Must be tied to either level. }

registers:
  asleep: { section: 6.2.8, summary: The chip is powered down., reset: true }
  generatorOn: { section: 6.2.5, summary: The booster runs while the chip is awake., reset: true }
  displayOn: { section: 6.2.18, summary: The outputs are driven while the chip is awake., reset: true }
  mode: { section: 6.1, summary: How RAM rows reach the display., values: [normal, partial, scroll], reset: normal }
  inverted: { section: 6.2.13, summary: The picture is a negative., reset: false }
  allPixelsOn: { section: 6.2.15, summary: Every driven pixel is on., reset: false }
  allPixelsOff: { section: 6.2.14, summary: Every pixel is off., reset: false }
  idle: { section: 6.2.29, summary: Only 8 colours are shown., reset: false }
  tearingEffectOn: { section: 6.2.26, summary: The TE output pulses., reset: false }

  columnStart: { mnemonic: xs, section: 6.2.19, summary: The window's first column., bits: 8, range: [0, 131], reset: 2 }
  columnEnd: { mnemonic: xe, section: 6.2.19, summary: The window's last column., bits: 8, range: [0, 131], reset: 129 }
  rowStart: { mnemonic: ys, section: 6.2.20, summary: The window's first row., bits: 8, range: [0, 131], reset: 2 }
  rowEnd: { mnemonic: ye, section: 6.2.20, summary: The window's last row., bits: 8, range: [0, 131], reset: 129 }
  mirrorY: { mnemonic: MY, section: 6.2.27, summary: Row y is written to RAM row 131 - y., reset: false }
  mirrorX: { mnemonic: MX, section: 6.2.27, summary: Column x is written to RAM column 131 - x., reset: false }
  vertical: { mnemonic: V, section: 6.2.27, summary: Pixels are written down the window., reset: false }
  bottomToTop:
    mnemonic: LAO
    section: 6.2.27
    summary: The scan, the partial area and the scroll areas count from the last row.
    reset: false
  swapRedBlue: { mnemonic: RGB, section: 6.2.27, summary: The red and blue outputs change places., reset: false }
  lsbFirst: { mnemonic: DOR, section: 6.2.35, summary: Pixel data comes with its lowest bit first., reset: false }
  pixelFormat:
    mnemonic: P
    section: 6.2.30
    summary: The bits in a pixel on the bus.
    bits: 3
    values: { 8-bit: 2, 12-bit: 3, 16-bit: 5 }
    reset: 12-bit
  redTable:
    section: 6.2.22
    summary: The level of each red of an 8-bit pixel.
    bits: 4
    count: 8
    reset: [0, 2, 4, 6, 9, 11, 13, 15]
  greenTable:
    section: 6.2.22
    summary: The level of each green of an 8-bit pixel.
    bits: 4
    count: 8
    reset: [0, 2, 4, 6, 9, 11, 13, 15]
  blueTable: { section: 6.2.22, summary: The level of each blue of an 8-bit pixel., bits: 4, count: 4, reset: [0, 4, 11, 15] }

  partialStart:
    mnemonic: AA1S
    section: 6.2.23
    summary: The first line of the partial area.
    bits: 8
    range: [0, 128]
    step: 4
    reset: 0
  partialEnd:
    mnemonic: AA1E
    section: 6.2.23
    summary: The last line of the partial area.
    bits: 8
    range: [3, 131]
    step: 4
    reset: 31
  topFixedRows: { mnemonic: TF, section: 6.2.24, summary: Rows before the scroll area., bits: 8, range: [0, 132], reset: 0 }
  scrollRows: { mnemonic: SA, section: 6.2.24, summary: Rows that scroll., bits: 8, range: [0, 132], reset: 130 }
  bottomFixedRows: { mnemonic: BF, section: 6.2.24, summary: Rows after the scroll area., bits: 8, range: [0, 132], reset: 0 }
  startLine:
    mnemonic: SEP
    section: 6.2.24
    summary: The line shown first in the scroll area.
    bits: 8
    range: [0, 131]
    reset: 0
  bottomRowSwap: { mnemonic: BRS, section: 6.2.32, summary: Rows 0 to 31 and 64 to 95 are each reversed., reset: false }
  topRowSwap: { mnemonic: TRS, section: 6.2.33, summary: Rows 32 to 63 and 96 to 131 are each reversed., reset: false }

  contrast: { mnemonic: VCON, section: 6.2.16, summary: Steps of 40 mV added to VLCD., bits: 7, signed: true, reset: 0 }
  voltage:
    mnemonic: VPR
    section: 6.2.31
    summary: VLCD in steps of 40 mV above 3.6 V.
    bits: 9
    range: [5, 410]
    reset: 257
  multiplier: { mnemonic: S, section: 6.2.39, summary: The factor of the first pump., values: [2x, 3x, 4x, 5x], reset: 5x }
  bias:
    mnemonic: VB
    section: 6.2.43
    summary: The ratio F/Gmax of row to column voltage; outside partial mode, 2.000 to 2.500.
    bits: 4
    values:
      "1.500": 3
      "1.625": 4
      "1.750": 5
      "1.875": 6
      "2.000": 7
      "2.125": 8
      "2.250": 9
      "2.375": 10
      "2.500": 11
      "2.625": 12
      "2.750": 13
      "2.875": 14
      "3.000": 15
    reset: "2.500"
  voltageCompensated: { mnemonic: TCVOPE, section: 6.2.37, summary: VLCD follows the temperature., reset: true }
  slopeA:
    mnemonic: SLA
    section: 6.2.40
    summary: How fast VLCD falls with temperature below -10 C.
    values: [11mV/K, 16mV/K, 21mV/K, 27mV/K, 32mV/K, 37mV/K, 43mV/K, 53mV/K]
    reset: 32mV/K
  slopeB:
    mnemonic: SLB
    section: 6.2.40
    summary: How fast VLCD falls with temperature from -10 to 20 C.
    values: [11mV/K, 16mV/K, 21mV/K, 27mV/K, 32mV/K, 37mV/K, 43mV/K, 53mV/K]
    reset: 27mV/K
  slopeC:
    mnemonic: SLC
    section: 6.2.40
    summary: How fast VLCD falls with temperature from 20 to 50 C.
    values: [11mV/K, 16mV/K, 21mV/K, 27mV/K, 32mV/K, 37mV/K, 43mV/K, 53mV/K]
    reset: 37mV/K
  slopeD:
    mnemonic: SLD
    section: 6.2.40
    summary: How fast VLCD falls with temperature from 50 C up.
    values: [11mV/K, 16mV/K, 21mV/K, 27mV/K, 32mV/K, 37mV/K, 43mV/K, 53mV/K]
    reset: 53mV/K

  externalClock: { mnemonic: EC, section: 6.2.38, summary: The clock comes from the OSC pin., reset: false }
  frameRateCompensated:
    mnemonic: TCDFE
    section: 6.2.36
    summary: The frame rate follows the temperature; else DFB sets it.
    reset: true
  dividerA: { mnemonic: DFA, section: 6.2.41, summary: Clocks a row below -10 C., bits: 7, range: [20, 127], reset: 56 }
  dividerB: { mnemonic: DFB, section: 6.2.41, summary: Clocks a row from -10 to 20 C., bits: 7, range: [20, 127], reset: 35 }
  dividerC: { mnemonic: DFC, section: 6.2.41, summary: Clocks a row from 20 to 50 C., bits: 7, range: [20, 127], reset: 30 }
  dividerD: { mnemonic: DFD, section: 6.2.41, summary: Clocks a row from 50 C up., bits: 7, range: [20, 127], reset: 25 }
  idleDivider: { mnemonic: DF8, section: 6.2.42, summary: Clocks a row in idle mode., bits: 7, range: [20, 127], reset: 35 }
  frameInversion: { mnemonic: FINV, section: 6.2.34, summary: The polarity changes after each super-frame., reset: true }
  inversionSlots:
    mnemonic: NLI
    section: 6.2.45
    summary: Time slots between changes of polarity; 0 for none.
    bits: 8
    reset: 19

  factoryDefaults: { mnemonic: SFD, section: 6.2.47, summary: The OTP's settings are used in place of the host's., reset: true }
  calibrating: { mnemonic: CALMM, section: 15.5.1, summary: The OTP can be filled and programmed., reset: false }
  programming: { mnemonic: OPE, section: 15.5.1, summary: The programming voltage reaches the OTP., reset: false }
  otpRow: { mnemonic: ORA, section: 15.5.1, summary: The row of the OTP to program., bits: 3, range: [0, 6], reset: 0 }

commands:
  noOperation:
    mnemonic: NOP
    section: 6.2.1
    summary: Does nothing, apart from ending a write or a read.
    purposes: [no-operation]
    opcode: 0000 0000
  softwareReset:
    mnemonic: SWRESET
    section: 6.2.3
    summary: Does what the reset pin does; RAM is kept.
    purposes: [reset]
    opcode: 0000 0001
    resets: true
  boosterOff:
    mnemonic: BSTROFF
    section: 6.2.4
    summary: Stops the voltage generator, so that VLCD can come from outside.
    purposes: [generator]
    opcode: 0000 0010
    sets: { generatorOn: false }
  boosterOn:
    mnemonic: BSTRON
    section: 6.2.5
    summary: Lets the voltage generator run while the chip is awake.
    purposes: [generator]
    opcode: 0000 0011
    sets: { generatorOn: true }
  readIdentity:
    mnemonic: RDDIDIF
    section: 6.2.6
    summary: Reads all three identity bytes; they are valid from 5 ms after a reset pulse.
    purposes: [read-identity]
    opcode: 0000 0100
    reply: identity
  readStatus:
    mnemonic: RDDST
    section: 6.2.7
    summary: Reads four bytes of status.
    purposes: [read-status]
    opcode: 0000 1001
    reply: status
  sleepIn:
    mnemonic: SLPIN
    section: 6.2.8
    summary: Stops the oscillator and the generator, and grounds every output.
    purposes: [sleep]
    opcode: 0001 0000
    sets: { asleep: true }
  sleepOut:
    mnemonic: SLPOUT
    section: 6.2.9
    summary: Wakes the chip and, outside calibration mode, reloads the OTP.
    purposes: [sleep]
    opcode: 0001 0001
    sets: { asleep: false }
  partialMode:
    mnemonic: PTLON
    section: 6.2.10
    summary: Drives only the 32 rows of the partial area.
    purposes: [partial]
    opcode: 0001 0010
    sets: { mode: partial, allPixelsOn: false, allPixelsOff: false }
  normalMode:
    mnemonic: NORON
    section: 6.2.11
    summary: Ends partial mode, scrolling and all pixels on or off.
    purposes: [partial, scroll, all-pixels]
    opcode: 0001 0011
    sets: { mode: normal, allPixelsOn: false, allPixelsOff: false }
  inversionOff:
    mnemonic: INVOFF
    section: 6.2.12
    summary: Shows RAM as it is.
    purposes: [invert]
    opcode: 0010 0000
    sets: { inverted: false }
  inversionOn:
    mnemonic: INVON
    section: 6.2.13
    summary: Shows the negative of RAM.
    purposes: [invert]
    opcode: 0010 0001
    sets: { inverted: true }
  allPixelsOff:
    mnemonic: DALO
    section: 6.2.14
    summary: Drives every pixel off, whatever RAM holds.
    purposes: [all-pixels]
    opcode: 0010 0010
    sets: { allPixelsOn: false, allPixelsOff: true }
  allPixelsOn:
    mnemonic: DAL
    section: 6.2.15
    summary: Drives every pixel on, whatever RAM holds.
    purposes: [all-pixels]
    opcode: 0010 0011
    sets: { allPixelsOn: true, allPixelsOff: false }
  setContrast:
    mnemonic: SETCON
    section: 6.2.16
    summary: Offsets the LCD voltage in steps of 40 mV.
    purposes: [voltage]
    opcode: 0010 0101
    parameters: [-ccc cccc]
    fields: { c: contrast }
  displayOff:
    mnemonic: DISPOFF
    section: 6.2.17
    summary: Grounds every row and column.
    purposes: [display-on]
    opcode: 0010 1000
    sets: { displayOn: false }
  displayOn:
    mnemonic: DISPON
    section: 6.2.18
    summary: Drives the rows and columns while the chip is awake.
    purposes: [display-on]
    opcode: 0010 1001
    sets: { displayOn: true }
  setColumnAddress:
    mnemonic: CASET
    section: 6.2.19
    summary: Sets the columns of the write window.
    purposes: [column-address, address-limit]
    opcode: 0010 1010
    parameters: [ssss ssss, eeee eeee]
    fields: { s: { name: start, register: columnStart }, e: { name: end, register: columnEnd } }
  setRowAddress:
    mnemonic: PASET
    section: 6.2.20
    summary: Sets the rows of the write window.
    purposes: [row-address, address-limit]
    opcode: 0010 1011
    parameters: [ssss ssss, eeee eeee]
    fields: { s: { name: start, register: rowStart }, e: { name: end, register: rowEnd } }
  writeRam:
    mnemonic: RAMWR
    section: 6.2.21
    summary: Writes pixels from the start of the window, until the next command.
    purposes: [write-ram]
    opcode: 0010 1100
    payload: true
  setColourTable:
    mnemonic: RGBSET
    section: 6.2.22
    summary: Sets the levels that 8-bit pixels are stored as.
    purposes: [colour-table]
    opcode: 0010 1101
    parameters:
      - ---- rrrr
      - ---- rrrr
      - ---- rrrr
      - ---- rrrr
      - ---- rrrr
      - ---- rrrr
      - ---- rrrr
      - ---- rrrr
      - ---- gggg
      - ---- gggg
      - ---- gggg
      - ---- gggg
      - ---- gggg
      - ---- gggg
      - ---- gggg
      - ---- gggg
      - ---- bbbb
      - ---- bbbb
      - ---- bbbb
      - ---- bbbb
    fields:
      r: { name: red, register: redTable }
      g: { name: green, register: greenTable }
      b: { name: blue, register: blueTable }
  setPartialArea:
    mnemonic: PTLAR
    section: 6.2.23
    summary: Sets the 32 rows of partial mode; they may wrap round the last row.
    purposes: [partial]
    opcode: 0011 0000
    parameters: [ssss ssss, eeee eeee]
    fields: { s: { name: start, register: partialStart }, e: { name: end, register: partialEnd } }
  setScrollArea:
    mnemonic: VSCRDEF
    section: 6.2.24
    summary: Divides the rows into fixed and scrolling areas, which must add up to 130, 131 or 132.
    purposes: [scroll]
    opcode: 0011 0011
    parameters: [tttt tttt, ssss ssss, bbbb bbbb]
    fields:
      t: { name: top, register: topFixedRows }
      s: { name: rows, register: scrollRows }
      b: { name: bottom, register: bottomFixedRows }
  tearingEffectOff:
    mnemonic: TEOFF
    section: 6.2.25
    summary: Holds the TE output low.
    purposes: [tearing-effect]
    opcode: 0011 0100
    sets: { tearingEffectOn: false }
  tearingEffectOn:
    mnemonic: TEON
    section: 6.2.26
    summary: Pulses the TE output once a super-frame. It takes one byte of any value.
    purposes: [tearing-effect]
    opcode: 0011 0101
    sets: { tearingEffectOn: true }
    parameters: ["---- ----"]
  setMemoryAccess:
    mnemonic: MADCTL
    section: 6.2.27
    summary: Sets how RAM is written and read out.
    purposes: [write-direction, mirror-x, mirror-y, colour-order, row-order]
    opcode: 0011 0110
    parameters: [yxvl r---]
    fields: { y: mirrorY, x: mirrorX, v: vertical, l: bottomToTop, r: swapRedBlue }
  setScrollStart:
    mnemonic: SEP
    section: 6.2.24
    summary: Starts scrolling, with this line first in the scroll area.
    purposes: [scroll]
    opcode: 0011 0111
    sets: { mode: scroll, allPixelsOn: false, allPixelsOff: false }
    parameters: [ssss ssss]
    fields: { s: { name: line, register: startLine } }
  idleOff:
    mnemonic: IDMOFF
    section: 6.2.28
    summary: Shows all 4096 colours.
    purposes: [grey-scale]
    opcode: 0011 1000
    sets: { idle: false }
  idleOn:
    mnemonic: IDMON
    section: 6.2.29
    summary: Shows 8 colours, from the top bit of each level, at a frame rate of its own.
    purposes: [grey-scale]
    opcode: 0011 1001
    sets: { idle: true }
  setPixelFormat:
    mnemonic: COLMOD
    section: 6.2.30
    summary: Sets the bits in a pixel on the bus.
    purposes: [pixel-format]
    opcode: 0011 1010
    parameters: [---- -ppp]
    fields: { p: pixelFormat }
  setVoltage:
    mnemonic: SETVOP
    section: 6.2.31
    summary: Sets the LCD voltage, once the factory defaults are off.
    purposes: [voltage]
    opcode: 1011 0000
    parameters: [---- vvvv, ---v vvvv]
    fields: { v: voltage }
  setBottomRowSwap:
    mnemonic: BRS
    section: 6.2.32
    summary: Reverses the rows on the bottom edge of the die, once the factory defaults are off.
    purposes: [row-order]
    opcode: 1011 010b
    fields: { b: bottomRowSwap }
  setTopRowSwap:
    mnemonic: TRS
    section: 6.2.33
    summary: Reverses the rows on the top edge of the die, once the factory defaults are off.
    purposes: [row-order]
    opcode: 1011 011t
    fields: { t: topRowSwap }
  setFrameInversion:
    mnemonic: FINV
    section: 6.2.34
    summary: Switches the change of polarity after each super-frame.
    purposes: [drive-polarity]
    opcode: 1011 100f
    fields: { f: frameInversion }
  setDataOrder:
    mnemonic: DOR
    section: 6.2.35
    summary: Sets the bit order of RAM data.
    purposes: [data-order]
    opcode: 1011 101d
    fields: { d: lsbFirst }
  setFrameRateCompensation:
    mnemonic: TCDFE
    section: 6.2.36
    summary: Lets the frame rate follow the temperature.
    purposes: [frame-rate, temperature-compensation]
    opcode: 1011 110e
    fields: { e: frameRateCompensated }
  setVoltageCompensation:
    mnemonic: TCVOPE
    section: 6.2.37
    summary: Lets the LCD voltage follow the temperature, and starts a measurement.
    purposes: [temperature-compensation]
    opcode: 1011 111e
    fields: { e: voltageCompensated }
  setOscillator:
    mnemonic: EC
    section: 6.2.38
    summary: Chooses between the oscillator and a clock on OSC.
    purposes: [oscillator]
    opcode: 1100 000e
    fields: { e: externalClock }
  setMultiplier:
    mnemonic: SETMUL
    section: 6.2.39
    summary: Sets the factor of the first pump, once the factory defaults are off.
    purposes: [multiplier]
    opcode: 1100 0010
    parameters: [---- --ss]
    fields: { s: multiplier }
  setColdSlopes:
    mnemonic: TCVOPAB
    section: 6.2.40
    summary: Sets how VLCD rises below 20 C, once the factory defaults are off.
    purposes: [temperature-compensation]
    opcode: 1100 0011
    parameters: [-bbb -aaa]
    fields: { a: slopeA, b: slopeB }
  setWarmSlopes:
    mnemonic: TCVOPCD
    section: 6.2.40
    summary: Sets how VLCD falls above 20 C, once the factory defaults are off.
    purposes: [temperature-compensation]
    opcode: 1100 0100
    parameters: [-ddd -ccc]
    fields: { c: slopeC, d: slopeD }
  setDividers:
    mnemonic: TCDF
    section: 6.2.41
    summary: Sets the frame rate of each temperature segment, once the factory defaults are off.
    purposes: [frame-rate]
    opcode: 1100 0101
    parameters: [-aaa aaaa, -bbb bbbb, -ccc cccc, -ddd dddd]
    fields: { a: dividerA, b: dividerB, c: dividerC, d: dividerD }
  setIdleDivider:
    mnemonic: DF8colour
    section: 6.2.42
    summary: Sets the frame rate of idle mode, once the factory defaults are off.
    purposes: [frame-rate]
    opcode: 1100 0110
    parameters: [-ddd dddd]
    fields: { d: idleDivider }
  setBias:
    mnemonic: SETBS
    section: 6.2.43
    summary: Sets the ratio of row to column voltage, once the factory defaults are off.
    purposes: [bias]
    opcode: 1100 0111
    parameters: [---- bbbb]
    fields: { b: bias }
  readTemperature:
    mnemonic: RDTEMP
    section: 6.2.44
    summary: Reads the temperature sensor.
    purposes: [read-temperature]
    opcode: 1100 1000
    reply: temperature
  setLineInversion:
    mnemonic: NLI
    section: 6.2.45
    summary: Sets the time slots between changes of polarity.
    purposes: [drive-polarity]
    opcode: 1100 1001
    parameters: [nnnn nnnn]
    fields: { n: { name: slots, register: inversionSlots } }
  readManufacturer:
    mnemonic: RDID1
    section: 6.2.46
    summary: Reads the first identity byte.
    purposes: [read-identity]
    opcode: 1101 1010
    reply: manufacturer
  readVersion:
    mnemonic: RDID2
    section: 6.2.46
    summary: Reads the second identity byte.
    purposes: [read-identity]
    opcode: 1101 1011
    reply: version
  readModule:
    mnemonic: RDID3
    section: 6.2.46
    summary: Reads the third identity byte.
    purposes: [read-identity]
    opcode: 1101 1100
    reply: module
  setFactoryDefaults:
    mnemonic: SFD
    section: 6.2.47
    summary: Chooses between the settings in the OTP and those that the host wrote.
    purposes: [otp]
    opcode: 1110 111f
    fields: { f: factoryDefaults }
  setCalibration:
    mnemonic: CALMM
    section: 15.5.1
    summary: Enters or leaves calibration mode, and programs one row of the OTP.
    purposes: [otp]
    opcode: 1111 0000
    parameters: [--rr r-pc]
    fields: { r: otpRow, p: programming, c: calibrating }
  shiftOtp:
    mnemonic: OTPSHTIN
    section: 15.5.3
    summary: Shifts bytes into the OTP's register, a column each, column 15 first.
    purposes: [otp]
    opcode: 1111 0001
    payload: true

reserved:
  - { range: [0xB0, 0xB9], section: 6, summary: Forbidden unless the table defines them. }
  - { range: [0xDE, 0xFF], section: 6, summary: Forbidden unless the table defines them. }

replies:
  identity:
    section: 6.2.6
    summary: The manufacturer's code, 0x45, and two bytes from the OTP.
    bytes: [0100 0101, vvvv vvvv, mmmm mmmm]
    fields:
      v: { name: version, mnemonic: ID2, varies: true, summary: The module's version; bit 7 stands for colour. }
      m: { name: module, mnemonic: ID3, varies: true, summary: The module's code. }
    dummyClocks: 1
    dummyStrobes: 1
  status:
    section: 6.2.7
    summary: The modes that are selected.
    bytes: [byxv lr00, 0ppp iawn, s0kf zdt0, 0000 0000]
    fields:
      b: { name: boosterReady, mnemonic: D31, settles: true, summary: The generator runs and has reached its voltage. }
      y: mirrorY
      x: mirrorX
      v: vertical
      l: bottomToTop
      r: swapRedBlue
      p: pixelFormat
      i: idle
      a: { name: partial, mnemonic: D18, summary: Partial mode is selected. }
      w: { name: awake, mnemonic: D17, summary: The chip is out of sleep. }
      n: { name: normal, mnemonic: D16, summary: Normal mode is selected. }
      s: { name: scrolling, mnemonic: D15, summary: Scroll mode is selected. }
      k: inverted
      f: allPixelsOn
      z: allPixelsOff
      d: displayOn
      t: tearingEffectOn
    dummyClocks: 1
    dummyStrobes: 1
  temperature:
    section: 6.2.44
    summary: The temperature of the die.
    bytes: [tttt tttt]
    fields: { t: { name: code, mnemonic: TD, varies: true, summary: Steps of 0.9375 K above -40 C. } }
    dummyStrobes: 1
  manufacturer:
    section: 6.2.46
    summary: The manufacturer's code, 0x45.
    bytes: [0100 0101]
    dummyStrobes: 1
  version:
    section: 6.2.46
    summary: The second identity byte, from the OTP.
    bytes: [vvvv vvvv]
    fields: { v: { name: version, mnemonic: ID2, varies: true, summary: The module's version; bit 7 stands for colour. } }
    dummyStrobes: 1
  module:
    section: 6.2.46
    summary: The third identity byte, from the OTP.
    bytes: [mmmm mmmm]
    fields: { m: { name: module, mnemonic: ID3, varies: true, summary: The module's code. } }
    dummyStrobes: 1

constants:
  baseVoltage: { value: 3.6, unit: V, section: Table 47, summary: VLCD at a VOP of 0. }
  voltageStep: { value: 0.04, unit: V, section: Table 47, summary: One step of VOP. }
  highestVop: { value: 445, section: 6.2.31, summary: Where the sum that sets VLCD is clamped. }
  multipliers: { value: [2, 3, 4, 5], section: Table 63, summary: The factor of each code of S. }
  biasRatios:
    value: [1, 1.25, 1.375, 1.5, 1.625, 1.75, 1.875, 2, 2.125, 2.25, 2.375, 2.5, 2.625, 2.75, 2.875, 3]
    section: Table 70
    summary: F/Gmax for each code of VB.
  fullDrive:
    value: { rows: 132, rowsAtOnce: 4, secondPump: 2, bias: [7, 11], vlcd: [10, 20] }
    section: 6.2.43.1
    summary: The drive outside partial mode, with the codes of VB and the volts that it allows.
  partialDrive:
    value: { rows: 32, rowsAtOnce: 1, secondPump: 1, bias: [3, 15], vlcd: [3.8, 12] }
    section: 6.2.43.2
    summary: The drive in partial mode, with the codes of VB and the volts that it allows.
  sensor:
    value: { zero: -40, step: 0.9375, segmentCodes: 32, segments: 4, highestCode: 255 }
    section: 6.2.40
    summary: The temperature code TD, from its zero and step in Celsius, and the segments that it falls into.
  frameRateSegments:
    value: [-11, 35, 49]
    unit: Celsius
    section: Fig 31
    summary: The temperatures at which DFB, DFC and DFD take over.
  slopeFactors:
    value: [0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1, 1.25]
    section: Table 66
    summary: Steps of VOP for each step of TD, for each code of a slope.
  oscillatorFrequency: { value: 600000, unit: Hz, section: 13, summary: The oscillator's typical frequency. }
  superFrame: { value: 16, unit: frames, section: 7.4, summary: The length of the grey-scale cycle. }
  ditherMatrix:
    value: [[0, 2], [3, 1]]
    section: 7.1.3
    summary: The quarters of a level above which a 16-bit pixel is rounded up, by RAM row and column (assumed).
  scrollLines: { value: 130, unit: rows, section: 6.2.24, summary: "The lines that scroll mode shows, on R1 to R130." }
  swapBlocks:
    value:
      - { first: 0, last: 31, by: bottomRowSwap }
      - { first: 32, last: 63, by: topRowSwap }
      - { first: 64, last: 95, by: bottomRowSwap }
      - { first: 96, last: 131, by: topRowSwap }
    section: Figs 25 to 28
    summary: The blocks of row outputs that each swap reverses.
  tearingPulse: { value: 0.00085, unit: s, section: 6.2.26, summary: How long TE stays high. }
  resetTime: { value: 5, unit: ms, section: 13, summary: The longest start-up after a reset pulse. }
  settleTime: { value: 200, unit: ms, section: Fig 11, summary: How long the driver lets VLCD settle after a change of mode (assumed). }
  refreshTime: { value: 1, unit: ms, section: 15.5.2, summary: The longest reload of the OTP. }
  programmingTime: { value: [45, 55], unit: ms, section: Table 98, summary: The shortest and longest programming pulse. }
  programmingTemperature:
    value: [0, 40]
    unit: Celsius
    section: Table 98
    summary: The range in which the OTP may be programmed.
  otpColumns:
    value: [7, 7, 7, 7, 7, 7, 7, 7, 6, 6, 6, 6, 6, 6, 6, 6]
    section: Table 90
    summary: The cells in each column of the OTP, from column 0.
  otpLayout:
    value:
      - { name: partialBias, bits: 4, initial: 15 }
      - { name: bottomRowSwap, bits: 1 }
      - { name: topRowSwap, bits: 1 }
      - { name: bias, bits: 4, initial: 11 }
      - { name: weakBuffer, bits: 1 }
      - { name: forceDefaults, bits: 1 }
      - { name: partialVoltage, bits: 9, initial: 157 }
      - { name: voltage, bits: 9, initial: 257 }
      - { name: slopeD, bits: 3, initial: 7 }
      - { name: slopeC, bits: 3, initial: 5 }
      - { name: slopeB, bits: 3, initial: 3 }
      - { name: slopeA, bits: 3, initial: 4 }
      - { name: partialMultiplier, bits: 2, initial: 3 }
      - { name: multiplier, bits: 2, initial: 3 }
      - { name: module, bits: 8, initial: 3 }
      - { name: version, bits: 8, initial: 128 }
      - { name: idleDivider, bits: 7, initial: 35 }
      - { name: dividerD, bits: 7, initial: 25 }
      - { name: dividerC, bits: 7, initial: 30 }
      - { name: dividerB, bits: 7, initial: 35 }
      - { name: dividerA, bits: 7, initial: 56 }
      - { name: calibration, bits: 6, signed: true }
      - { name: seal, bits: 1 }
    section: Tables 90 and 91
    summary: The fields of the OTP from the top of column 15 to the bottom of column 0, with the codes of a blank part. weakBuffer is VCBW, forceDefaults EFD, module ID3, version ID2 and calibration MMVOP.

readings:
  vertical-swaps-axes:
    section: 7.2.3
    summary: Whether V = 1 also exchanges the roles of CASET and PASET. The figures say no; some public libraries rely on it, perhaps on compatible chips.
    values: ["no", "yes"]

errata:
  - section: 6
    summary: Table 1 has commands inside both forbidden ranges, 0xB0-0xB9 and 0xDE-0xFF. They work.
  - section: Tables 30, 31 and 72
    summary: Where the bits of an opcode and its hex value differ, the hex value holds (0x2B, 0x2C, 0xC8).
  - section: Tables 29 and 30
    summary: Bits 2 and 1 of the start address are both labelled as bit 3. Table 1 has them right.
  - section: Tables 1, 68 and 69
    summary: The dividers' defaults are marked as hex but are decimal, as in Table 4 (56, 35, 30, 25 and 35). Only the 0x38 of Table 68 is true hex.
  - section: Table 1
    summary: NLI is marked as held in the OTP, and Table 4 marks VCON too. Neither has cells, so a write applies at once.
  - section: 6.2.19
    summary: The text wants a window's start below its end. Table 1 lets them be equal, and drivers depend on that.
  - section: Fig 9
    summary: The partial area is drawn one row low for LAO = 1. Line a is row 131 - a, as in Fig 22.
  - section: 6.2.24.1
    summary: A sum of 130 is said to map RAM one to one on 132 rows. Figs 14 and 15 show a shift and repeated edge rows, and they hold.
  - section: Fig 27
    summary: Row 31 is labelled 32.
  - section: Figs 35 and 36
    summary: Two panels of Fig 35 have each other's MY, and the last panel of Fig 36 has xs and xe exchanged.
  - section: 7.7
    summary: RAM is said to be undefined after a reset. That is so only at power-on; a reset keeps it (6.2.2).
  - section: Table 86
    summary: A parallel read is listed with D/C low. It is high, as in Figs 40 and 41.
  - section: 15.4
    summary: The OTP is said to have 15 columns. Table 90 has 16.

assumptions:
  - section: 6
    summary: A command that the next one cuts short changes nothing, and parameter bytes beyond the last are ignored.
    reason: The datasheet does not say when parameters are latched.
  - section: 6
    summary: 0xCA to 0xD9 do nothing, like the undefined codes up to 0xAF and 0xDD, and all of them are reported as unknown.
    reason: They are neither defined nor forbidden.
  - section: 9.1
    summary: A command, its parameters and a half-sent pixel survive chip select going high, also inside a word, which is lost.
    reason: Working drivers raise chip select after every word.
  - section: 7.1.1
    summary: The traffic, or the interface option, picks the interface; the level of PS0 is not checked against it.
    reason: Traffic from a working board is on the interface that the board straps.
  - section: 6.2.5
    summary: The booster is ready as soon as it runs, if the pump can reach the voltage; the OTP, the identity and the temperature need no time either.
    reason: The booster's start-up time depends on the module, and many traces hold no waits.
  - section: 6.2.7
    summary: DAL and DALO leave the status bits of normal, partial and scroll mode as they are.
    reason: Table 2 does not list them as ending those modes.
  - section: 6.2.8
    summary: RDTEMP and the OTP commands work in sleep.
    reason: The text excepts some of these commands without naming them, and Table 97 programs a chip that is asleep.
  - section: 7.2.3
    summary: The address counters have 8 bits and go back to the window's start only on meeting its end, so a window that ends before it starts runs on through 255 and 0. Nothing is stored beyond the RAM.
    reason: 7.2.3 words the wrap as an equality. Drivers that send such windows rely only on the first pixel, at the start.
  - section: 7.1.3
    summary: Three nibbles complete a 12-bit pixel, even in the middle of a byte. Any command discards what is left over, which is no fault.
    reason: Drivers write single pixels as two bytes.
  - section: 7.1.3
    summary: A 16-bit pixel keeps its top four bits of each colour, and the rest round it up by a 2 x 2 ordered dither on its RAM position.
    reason: The dither is not described.
  - section: 6.2.35
    summary: DOR turns pixel data round byte by byte, before it is cut into pixels.
    reason: The text speaks only of exchanging the highest and lowest bits of RAM data.
  - section: 6.2.27
    summary: With LAO = 1 the picture stays upright. Only the scan, the partial area and the scroll areas start at the last row.
    reason: Figs 9 and 20 are drawn for LAO = 1, and neither is upside down.
  - section: 6.2.23
    summary: Partial mode lights 32 rows from AA1S, whatever AA1E is.
    reason: The chip has only one partial size.
  - section: 6.2.24
    summary: With LAO = 1, SEP counts from the last row.
    reason: Fig 20 gives no number, and a public driver scrolls its text in order only this way.
  - section: 6.2.24
    summary: Areas with another sum, and a SEP outside the scroll area, follow the same map, wrapping in the area and then in the RAM. Only the sum is reported.
    reason: The text lists three sums and sets no limit on SEP, and the figures show neither case.
  - section: 6.2.26
    summary: TE first pulses one super-frame after waking, and then every 16 frames while the chip has a clock, in idle mode and with the display off too.
    reason: Fig 21 gives neither the phase nor another period.
  - section: 6.2.30
    summary: A pixel format marked "no action" is reported as out of range, and the format stays as it was.
    reason: Table 45 gives those codes no meaning.
  - section: 6.2.38
    summary: With EC = 1 and no outside clock given, the chip counts as asleep.
    reason: Modules that use the oscillator tie OSC high, which leaves no clock.
  - section: 6.2.40
    summary: TD drops its fraction, while VT takes the nearest whole step, halves going up. At 25 C that makes 13.72 V after a reset.
    reason: The worked example rounds TD this way; nothing is said of VT.
  - section: 6.2.41
    summary: A temperature that is exactly on a boundary of Fig 31 belongs to the warmer segment, and a divider of 0 acts as 1.
    reason: The figure draws each boundary as one line, and dividers below 20 are not described.
  - section: Fig 11
    summary: The driver waits 200 ms for the LCD voltage to settle when it enters or leaves partial mode.
    reason: The figure asks for a wait but gives no time, which depends on the module's capacitors.
  - section: 6.2.43
    summary: The limits on bias and VLCD of each mode are judged in the final state, while the display is on.
    reason: A change of mode takes several commands, and breaks them for a moment.
  - section: 6.2.43.1
    summary: Only the limits on VLCD2 are checked, and not those on VLCD1, the first pump's output.
    reason: The host cannot set VLCD1, and the bus does not show it.
  - section: 6.2.44
    summary: RDTEMP goes on counting above 127, where the compensation stops.
    reason: TD has 8 bits, and Table 67 lists values above 127.
  - section: 6.2.45
    summary: NLI counts selections. With FINV = 1 each super-frame starts in the polarity opposite to the last; with FINV = 0 the count runs on for ever.
    reason: This is the simplest logic that fits the text, with no DC while FINV is 1.
  - section: 6.2.45
    summary: DC across the liquid crystal is reported only for FINV = 0 with NLI = 0. A waveform may still show some DC for other values of NLI.
    reason: The text is sure only of that case. In the others, the DC depends on row functions and grey-scale patterns that are not given.
  - section: 7.4
    summary: A level is on in the nearest whole share of 16 frames, spread evenly, and all pixels use the same pattern.
    reason: The patterns are not given. Shifting them between neighbours, as the chip does, changes no pixel's RMS voltage.
  - section: 7.9
    summary: The row functions are Walsh-Hadamard, and a frame passes over the 33 groups of rows four times.
    reason: They are not given, and every orthogonal set has the same RMS voltages.
  - section: 15.4
    summary: A 1 in the OTP's shift register inverts that bit's default, at once, and a reset reloads the register.
    reason: Table 96 shifts in the differences of Table 93, Table 95 measures their effect, and each sequence waits for a refresh after its reset.
  - section: 15.3
    summary: The seal keeps the chip from entering calibration mode, but does not end it.
    reason: The pulse that programs the seal has to be ended by a further CALMM.
  - section: 15.8
    summary: The programming voltage is taken to be present, and a row is programmed once OPE has been set for 45 ms. In a log that has no waits at all, every pulse counts.
    reason: The bus does not show that voltage, the effect of a wrong pulse is not given, and many logs hold no times.
