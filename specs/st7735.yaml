# yaml-language-server: $schema=chip.schema.json
version: 1
chip: st7735
title: ST7735
summary: A driver for small colour TFT displays of up to 132 x 162 pixels, with 262,144 colours.
datasheet: Sitronix ST7735, version 1.2
soldAs: [ST7735R, ST7735S, ST7735B]

geometry: { kind: colour, width: 128, height: 160, ramWidth: 128, ramHeight: 160, levels: 64, section: 9.8.2.1 }
variants:
  128x160: { section: 9.8.2.1, summary: The GM pins are strapped to 011. }
  132x162:
    section: 9.8.2.2
    summary: The GM pins are strapped to 000.
    geometry: { width: 132, height: 162, ramWidth: 132, ramHeight: 162 }
  132x132:
    section: 6.3
    summary: The size that later revisions have in 1.44 inch modules. The datasheet does not list it.
    geometry: { width: 132, height: 132, ramWidth: 132, ramHeight: 132 }
ratings: { logic: [1.65, 3.3], pump: [2.6, 3.3], temperature: [-30, 85], section: 7.2 }
protocol: { style: data-parameters, interface: spi4, keepsCutCommands: true, section: 10.1 }

interfaces:
  spi4:
    section: 9.3
    straps: { IM2: 0, SPI4W: 1 }
    timing:
      section: 8.3
      clockPeriod: 66
      clockHigh: 30
      clockLow: 30
      dataSetup: 10
      dataHold: 10
      selectSetup: 15
      selectHold: 15
      selectHigh: 40
      dataCommandSetup: 0
      dataCommandHold: 10
  serial9:
    section: 9.3
    straps: { IM2: 0, SPI4W: 0 }
    timing:
      section: 8.2
      clockPeriod: 66
      clockHigh: 30
      clockLow: 30
      dataSetup: 10
      dataHold: 10
      selectSetup: 15
      selectHold: 15
      selectHigh: 40
  "8080":
    section: 9.2
    straps: { IM2: 1 }
    timing:
      section: 8.1
      clockPeriod: 100
      clockHigh: 30
      clockLow: 30
      dataSetup: 10
      dataHold: 10
      dataCommandSetup: 10
      dataCommandHold: 10
      selectSetup: 15
      selectHold: 10
      readPeriod: 160
      readHigh: 90
      readLow: 45

resetPin: { pulse: 10000, spike: 5000, orCommand: true, section: 9.16 }
waits:
  - { after: [reset], except: [softwareReset], time: 5, advised: 120, section: 9.16 }
  - { after: [softwareReset], time: 5, advised: 120, section: 10.1.2 }
  - { after: [sleepOut], time: 5, advised: 120, section: 10.1.11 }

pins:
  IM2: { section: 6.2, summary: Low for the serial interfaces and high for the parallel one. }
  SPI4W: { section: 6.2, summary: Low for 9-bit serial and high for 4-line SPI., default: 1 }

registers:
  asleep: { section: 10.1.10, summary: The booster and the oscillator are stopped., reset: true }
  displayOn: { section: 10.1.18, summary: The RAM is shown while the chip is awake., reset: false }
  mode: { section: 9.13.1, summary: How the rows of the RAM reach the panel., values: [normal, partial, scroll], reset: normal }
  inverted: { section: 10.1.15, summary: The outputs carry the negative of the RAM., reset: false }
  idle: { section: 10.1.28, summary: Only 8 colours are shown., reset: false }
  gammaCurve: { mnemonic: GC, section: 10.1.16, summary: The gamma curve., bits: 4, values: { gc0: 1, gc1: 2, gc2: 4, gc3: 8 }, reset: gc0 }
  tearingEffectOn: { section: 10.1.25, summary: The TE output pulses., reset: false }
  tearingEveryLine: { mnemonic: TELOM, section: 10.1.25, summary: The TE output also pulses between lines., reset: false }

  columnStart: { mnemonic: XS, section: 10.1.19, summary: The first column of the window., bits: 8, reset: 0 }
  columnEnd:
    mnemonic: XE
    section: 10.1.19
    summary: The last column of the window.
    bits: 8
    reset: 131
    resetWhen: [{ when: { variant: 128x160 }, value: 127 }]
  rowStart: { mnemonic: YS, section: 10.1.20, summary: The first row of the window., bits: 8, reset: 0 }
  rowEnd:
    mnemonic: YE
    section: 10.1.20
    summary: The last row of the window.
    bits: 8
    reset: 159
    resetWhen: &lastRow [{ when: { variant: 132x162 }, value: 161 }, { when: { variant: 132x132 }, value: 131 }]
  mirrorY: { mnemonic: MY, section: 10.1.26, summary: Pixels are written from the last row of the RAM., reset: false }
  mirrorX: { mnemonic: MX, section: 10.1.26, summary: Pixels are written from the last column of the RAM., reset: false }
  swapAxes: { mnemonic: MV, section: 10.1.26, summary: CASET addresses rows and RASET addresses columns., reset: false }
  bottomToTop: { mnemonic: ML, section: 10.1.26, summary: The scan and the partial and scroll areas start at the last row., reset: false }
  swapRedBlue: { mnemonic: RGB, section: 10.1.26, summary: The red and blue outputs are exchanged., reset: false }
  rightToLeft: { mnemonic: MH, section: 10.1.26, summary: Each line is refreshed from its last column., reset: false }
  pixelFormat:
    mnemonic: IFPF
    section: 10.1.29
    summary: The bits of data in one pixel.
    bits: 3
    values: { 12-bit: 3, 16-bit: 5, 18-bit: 6 }
    reset: 18-bit
  ownColourTable: { section: 9.17, summary: RGBSET has changed the colour table., reset: false }

  partialStart: { mnemonic: PSL, section: 10.1.23, summary: The first row of the partial area., bits: 8, reset: 0 }
  partialEnd: { mnemonic: PEL, section: 10.1.23, summary: The last row of the partial area., bits: 8, reset: 159, resetWhen: *lastRow }
  topFixedRows: { mnemonic: TFA, section: Table 10.1.3, summary: The rows before the scrolling area., bits: 8, reset: 0 }
  scrollRows:
    mnemonic: VSA
    section: Table 10.1.3
    summary: The rows that scroll.
    bits: 8
    reset: 160
    resetWhen: [{ when: { variant: 132x162 }, value: 162 }, { when: { variant: 132x132 }, value: 132 }]
  bottomFixedRows: { mnemonic: BFA, section: Table 10.1.3, summary: The rows after the scrolling area., bits: 8, reset: 0 }
  startLine: { mnemonic: SSA, section: Table 10.1.3, summary: The row of the RAM that comes first in the scrolling area., bits: 8, reset: 0 }

  normalLinePeriod: { mnemonic: RTNA, section: 10.2.1, summary: Lengthens each line in normal mode., bits: 4, reset: 2 }
  normalFrontPorch:
    { mnemonic: FPA, section: 10.2.1, summary: Blank lines before a frame in normal mode., bits: 6, reset: 44, resetWhen: &frontPorch [{ when: { variant: 128x160 }, value: 45 }] }
  normalBackPorch:
    { mnemonic: BPA, section: 10.2.1, summary: Blank lines after a frame in normal mode., bits: 6, reset: 45, resetWhen: &backPorch [{ when: { variant: 128x160 }, value: 46 }] }
  idleLinePeriod: { mnemonic: RTNB, section: 10.2.2, summary: Lengthens each line in idle mode., bits: 4, reset: 2 }
  idleFrontPorch:
    { mnemonic: FPB, section: 10.2.2, summary: Blank lines before a frame in idle mode., bits: 6, reset: 44, resetWhen: *frontPorch }
  idleBackPorch:
    { mnemonic: BPB, section: 10.2.2, summary: Blank lines after a frame in idle mode., bits: 6, reset: 45, resetWhen: *backPorch }
  partialLinePeriod: { mnemonic: RTNC, section: 10.2.3, summary: Lengthens each line in partial mode., bits: 4, reset: 2 }
  partialFrontPorch:
    { mnemonic: FPC, section: 10.2.3, summary: Blank lines before a frame in partial mode., bits: 6, reset: 44, resetWhen: *frontPorch }
  partialBackPorch:
    { mnemonic: BPC, section: 10.2.3, summary: Blank lines after a frame in partial mode., bits: 6, reset: 45, resetWhen: *backPorch }
  partialFrameLinePeriod: { mnemonic: RTND, section: 10.2.3, summary: Lengthens each line in partial mode with frame inversion., bits: 4, reset: 2 }
  partialFrameFrontPorch:
    { mnemonic: FPD, section: 10.2.3, summary: Blank lines before a frame in partial mode with frame inversion., bits: 6, reset: 44, resetWhen: *frontPorch }
  partialFrameBackPorch:
    { mnemonic: BPD, section: 10.2.3, summary: Blank lines after a frame in partial mode with frame inversion., bits: 6, reset: 45, resetWhen: *backPorch }
  normalFrameInversion: { mnemonic: NLA, section: 10.2.4, summary: Normal mode changes polarity once a frame., reset: false }
  idleFrameInversion: { mnemonic: NLB, section: 10.2.4, summary: Idle mode changes polarity once a frame., reset: true }
  partialFrameInversion: { mnemonic: NLC, section: 10.2.4, summary: Partial mode changes polarity once a frame., reset: true }

commands:
  noOperation:
    mnemonic: NOP
    section: 10.1.1
    summary: Does nothing, except that it ends a write or a read of the RAM.
    purposes: [no-operation]
    opcode: 0000 0000
  softwareReset:
    mnemonic: SWRESET
    section: 10.1.2
    summary: Resets the chip, but keeps the RAM, MADCTL, COLMOD and the colour table.
    purposes: [reset]
    opcode: 0000 0001
    resets: true
    keeps: [mirrorY, mirrorX, swapAxes, bottomToTop, swapRedBlue, rightToLeft, pixelFormat, ownColourTable]
  readIdentity:
    mnemonic: RDDID
    section: 10.1.3
    summary: Reads the three identity bytes.
    purposes: [read-identity]
    opcode: 0000 0100
    reply: identity
  readStatus:
    mnemonic: RDDST
    section: 10.1.4
    summary: Reads all the modes.
    purposes: [read-status]
    opcode: 0000 1001
    reply: status
  readPowerMode:
    mnemonic: RDDPM
    section: 10.1.5
    summary: Reads the sleep and display modes.
    purposes: [read-status]
    opcode: 0000 1010
    reply: powerMode
  readMemoryAccess:
    mnemonic: RDDMADCTL
    section: 10.1.6
    summary: Reads what MADCTL set.
    purposes: [read-status]
    opcode: 0000 1011
    reply: memoryAccess
  readPixelFormat:
    mnemonic: RDDCOLMOD
    section: 10.1.7
    summary: Reads what COLMOD set.
    purposes: [read-status]
    opcode: 0000 1100
    reply: pixelFormat
  readImageMode:
    mnemonic: RDDIM
    section: 10.1.8
    summary: Reads the inversion and the gamma curve.
    purposes: [read-status]
    opcode: 0000 1101
    reply: imageMode
  readSignalMode:
    mnemonic: RDDSM
    section: 10.1.9
    summary: Reads the state of the TE output.
    purposes: [read-status]
    opcode: 0000 1110
    reply: signalMode
  readSelfTest:
    mnemonic: RDDSDR
    section: 9.3.3
    summary: Reads the result of the self-test.
    purposes: [read-status]
    opcode: 0000 1111
    reply: selfTest
  sleepIn:
    mnemonic: SLPIN
    section: 10.1.10
    summary: Stops the booster, the oscillator and the scan. The RAM is kept.
    purposes: [sleep]
    opcode: 0001 0000
    sets: { asleep: true }
  sleepOut:
    mnemonic: SLPOUT
    section: 10.1.11
    summary: Starts the booster, the oscillator and the scan.
    purposes: [sleep, generator]
    opcode: 0001 0001
    sets: { asleep: false }
  partialMode:
    mnemonic: PTLON
    section: 10.1.12
    summary: Shows only the rows of the partial area.
    purposes: [partial]
    opcode: 0001 0010
    sets: { mode: partial }
  normalMode:
    mnemonic: NORON
    section: 10.1.13
    summary: Ends partial mode and scrolling.
    purposes: [partial, scroll]
    opcode: 0001 0011
    sets: { mode: normal }
  inversionOff:
    mnemonic: INVOFF
    section: 10.1.14
    summary: Shows the colours as they are stored.
    purposes: [invert]
    opcode: 0010 0000
    sets: { inverted: false }
  inversionOn:
    mnemonic: INVON
    section: 10.1.15
    summary: Shows the negative of each colour.
    purposes: [invert]
    opcode: 0010 0001
    sets: { inverted: true }
  setGammaCurve:
    mnemonic: GAMSET
    section: 10.1.16
    summary: Chooses one of four gamma curves.
    purposes: [gamma]
    opcode: 0010 0110
    parameters: [---- gggg]
    fields: { g: gammaCurve }
    modelled: false
  displayOff:
    mnemonic: DISPOFF
    section: 10.1.17
    summary: Shows a blank page in place of the RAM.
    purposes: [display-on]
    opcode: 0010 1000
    sets: { displayOn: false }
  displayOn:
    mnemonic: DISPON
    section: 10.1.18
    summary: Shows the RAM.
    purposes: [display-on]
    opcode: 0010 1001
    sets: { displayOn: true }
  setColumnAddress:
    mnemonic: CASET
    section: 10.1.19
    summary: Sets the window's range for the counter that steps with every pixel. With MV = 1 these are RAM rows.
    purposes: [column-address, address-limit]
    opcode: 0010 1010
    parameters: [---- ----, ssss ssss, ---- ----, eeee eeee]
    fields: { s: { name: start, register: columnStart }, e: { name: end, register: columnEnd } }
  setRowAddress:
    mnemonic: RASET
    section: 10.1.20
    summary: Sets the window's range for the counter that steps with every line. With MV = 1 these are RAM columns.
    purposes: [row-address, address-limit]
    opcode: 0010 1011
    parameters: [---- ----, ssss ssss, ---- ----, eeee eeee]
    fields: { s: { name: start, register: rowStart }, e: { name: end, register: rowEnd } }
  writeRam:
    mnemonic: RAMWR
    section: 10.1.21
    summary: Writes pixels, from the start of the window.
    purposes: [write-ram]
    opcode: 0010 1100
    payload: true
  setColourTable:
    mnemonic: RGBSET
    section: 9.17
    summary: Loads the 6-bit levels for 12-bit and 16-bit pixels, a byte each. There are 32 for red, 64 for green and 32 for blue.
    purposes: [colour-table]
    opcode: 0010 1101
    payload: true
  readRam:
    mnemonic: RAMRD
    section: 10.1.22
    summary: Reads pixels, from the start of the window.
    purposes: [read-ram]
    opcode: 0010 1110
    reply: pixel
  setPartialArea:
    mnemonic: PTLAR
    section: 10.1.23
    summary: Sets the rows of partial mode. If the end is before the start, they wrap round.
    purposes: [partial]
    opcode: 0011 0000
    parameters: [---- ----, ssss ssss, ---- ----, eeee eeee]
    fields: { s: { name: start, register: partialStart }, e: { name: end, register: partialEnd } }
  setScrollArea:
    mnemonic: SCRLAR
    section: Table 10.1.3
    summary: Divides the rows of the RAM into two fixed areas with a scrolling area between them.
    purposes: [scroll]
    opcode: 0011 0011
    parameters: [---- ----, tttt tttt, ---- ----, ssss ssss, ---- ----, bbbb bbbb]
    fields:
      t: { name: top, register: topFixedRows }
      s: { name: rows, register: scrollRows }
      b: { name: bottom, register: bottomFixedRows }
    since: ST7735S
  tearingEffectOff:
    mnemonic: TEOFF
    section: 10.1.24
    summary: Holds the TE output low.
    purposes: [tearing-effect]
    opcode: 0011 0100
    sets: { tearingEffectOn: false }
    modelled: false
  tearingEffectOn:
    mnemonic: TEON
    section: 10.1.25
    summary: Lets the TE output pulse between frames.
    purposes: [tearing-effect]
    opcode: 0011 0101
    parameters: [---- ---m]
    fields: { m: tearingEveryLine }
    sets: { tearingEffectOn: true }
    modelled: false
  setMemoryAccess:
    mnemonic: MADCTL
    section: 10.1.26
    summary: Sets how the RAM is written and read out.
    purposes: [write-direction, mirror-x, mirror-y, colour-order, row-order]
    opcode: 0011 0110
    parameters: [yxvl rh--]
    fields: { y: mirrorY, x: mirrorX, v: swapAxes, l: bottomToTop, r: swapRedBlue, h: rightToLeft }
  setScrollStart:
    mnemonic: VSCSAD
    section: Table 10.1.3
    summary: Starts scrolling, with this row of the RAM first in the scrolling area.
    purposes: [scroll]
    opcode: 0011 0111
    parameters: [---- ----, ssss ssss]
    fields: { s: { name: line, register: startLine } }
    sets: { mode: scroll }
    since: ST7735S
  idleOff:
    mnemonic: IDMOFF
    section: 10.1.27
    summary: Shows all colours.
    purposes: [grey-scale]
    opcode: 0011 1000
    sets: { idle: false }
  idleOn:
    mnemonic: IDMON
    section: 10.1.28
    summary: Shows only 8 colours, from the top bit of red, green and blue.
    purposes: [grey-scale]
    opcode: 0011 1001
    sets: { idle: true }
  setPixelFormat:
    mnemonic: COLMOD
    section: 10.1.29
    summary: Sets how many bits of data make a pixel.
    purposes: [pixel-format]
    opcode: 0011 1010
    parameters: [---- -ppp]
    fields: { p: pixelFormat }
  setNormalFrameRate:
    mnemonic: FRMCTR1
    section: 10.2.1
    summary: Sets the frame rate in normal mode.
    purposes: [frame-rate]
    opcode: 1011 0001
    parameters: [---- tttt, --ff ffff, --bb bbbb]
    fields:
      t: normalLinePeriod
      f: normalFrontPorch
      b: normalBackPorch
    varying: true
  setIdleFrameRate:
    mnemonic: FRMCTR2
    section: 10.2.2
    summary: Sets the frame rate in idle mode.
    purposes: [frame-rate]
    opcode: 1011 0010
    parameters: [---- tttt, --ff ffff, --bb bbbb]
    fields:
      t: idleLinePeriod
      f: idleFrontPorch
      b: idleBackPorch
    varying: true
  setPartialFrameRate:
    mnemonic: FRMCTR3
    section: 10.2.3
    summary: Sets the frame rate in partial mode.
    purposes: [frame-rate]
    opcode: 1011 0011
    parameters: [---- tttt, --ff ffff, --bb bbbb, ---- uuuu, --gg gggg, --ee eeee]
    fields:
      t: partialLinePeriod
      f: partialFrontPorch
      b: partialBackPorch
      u: partialFrameLinePeriod
      g: partialFrameFrontPorch
      e: partialFrameBackPorch
    varying: true
  setDrivePolarity:
    mnemonic: INVCTR
    section: 10.2.4
    summary: Chooses for each mode whether the polarity changes with every line or with every frame.
    purposes: [drive-polarity]
    opcode: 1011 0100
    parameters: [---- -nip]
    fields: { n: normalFrameInversion, i: idleFrameInversion, p: partialFrameInversion }
    varying: true
  setOutputTiming:
    mnemonic: DISSET5
    section: 10.2.5
    summary: Sets the timing of the gate and source outputs, and what they do outside the partial area.
    purposes: [partial]
    opcode: 1011 0110
    parameters: [--nn ssee, ---- ggpp]
    fields:
      n: { name: nonOverlap, mnemonic: NO, summary: The gap between two gate pulses. }
      s: { name: sourceDelay, mnemonic: SDT, summary: The delay of the source outputs. }
      e: { name: equalising, mnemonic: EQ, summary: The equalising period. }
      g: { name: unusedGates, mnemonic: PTG, summary: The gate outputs outside the partial area. }
      p: { name: unusedSources, mnemonic: PT, summary: The source outputs outside the partial area. }
    varying: true
    modelled: false
  vendorB7:
    section: Table 10.1.3
    summary: Is not in the datasheet. The Arduino TFT library sends it, and the model does nothing with it.
    purposes: [no-operation]
    opcode: 1011 0111
    parameters: [vvvv vvvv]
    fields: { v: { name: value, summary: The first parameter. } }
    varying: true
    modelled: false
  setGammaSupply:
    mnemonic: PWCTR1
    section: 10.2.6
    summary: Sets GVDD, from which the grey-scale voltages are made. Later revisions have a third parameter.
    purposes: [voltage]
    opcode: 1100 0000
    parameters: [vvvv vvvv, ssss ssss, mmmm mmmm]
    fields:
      v: { name: voltage, mnemonic: VRH, summary: Sets GVDD. Later revisions also set AVDD here. }
      s: { name: second, mnemonic: IB_SEL, summary: Sets the current of AVDD. Later revisions set the negative reference here. }
      m: { name: mode, summary: The booster's mode on later revisions. }
    varying: true
    modelled: false
  setGateSupply:
    mnemonic: PWCTR2
    section: 10.2.7
    summary: Sets the gate voltages VGH and VGL.
    purposes: [multiplier]
    opcode: 1100 0001
    parameters: [bbbb bbbb, ssss ssss]
    fields:
      b: { name: factors, mnemonic: BT, summary: The factors of the two boosters. }
      s: { name: second, summary: A second parameter that some drivers send. }
    varying: true
    modelled: false
  setNormalPower:
    mnemonic: PWCTR3
    section: 10.2.8
    summary: Sets the amplifier current and the booster clock in normal mode.
    purposes: [generator]
    opcode: 1100 0010
    parameters: [aaaa aaaa, dddd dddd]
    fields:
      a: { name: current, mnemonic: AP, summary: The current of the source amplifiers. }
      d: { name: boosterClock, mnemonic: DC, summary: The dividers of the booster clock. }
    varying: true
    modelled: false
  setIdlePower:
    mnemonic: PWCTR4
    section: 10.2.9
    summary: Sets the amplifier current and the booster clock in idle mode.
    purposes: [generator]
    opcode: 1100 0011
    parameters: [aaaa aaaa, dddd dddd]
    fields:
      a: { name: current, mnemonic: AP, summary: The current of the source amplifiers. }
      d: { name: boosterClock, mnemonic: DC, summary: The dividers of the booster clock. }
    varying: true
    modelled: false
  setPartialPower:
    mnemonic: PWCTR5
    section: 10.2.10
    summary: Sets the amplifier current and the booster clock in partial mode.
    purposes: [generator]
    opcode: 1100 0100
    parameters: [aaaa aaaa, dddd dddd]
    fields:
      a: { name: current, mnemonic: AP, summary: The current of the source amplifiers. }
      d: { name: boosterClock, mnemonic: DC, summary: The dividers of the booster clock. }
    varying: true
    modelled: false
  setCommonVoltage:
    mnemonic: VMCTR1
    section: 10.2.11
    summary: Sets the voltages of the common electrode. Later revisions have only one.
    purposes: [voltage]
    opcode: 1100 0101
    parameters: [-hhh hhhh, -lll llll]
    fields:
      h: { name: high, mnemonic: VMH, summary: Sets VCOMH. }
      l: { name: low, mnemonic: VML, summary: Sets VCOML. }
    varying: true
    modelled: false
  setCommonOffset:
    mnemonic: VMOFCTR
    section: 10.2.12
    summary: Trims the voltage of the common electrode, to reduce flicker.
    purposes: [voltage]
    opcode: 1100 0111
    parameters: [---f ffff]
    fields:
      f: { name: offset, mnemonic: VMF, summary: Steps of 25 mV. 16 is no offset. }
    varying: true
    modelled: false
  setVersion:
    mnemonic: WRID2
    section: 10.2.13
    summary: Gives the second identity byte, for the EEPROM.
    purposes: [otp]
    opcode: 1101 0001
    parameters: [-vvv vvvv]
    fields:
      v: { name: version, mnemonic: ID2, summary: The module's version. }
    modelled: false
  setModule:
    mnemonic: WRID3
    section: 10.2.14
    summary: Gives the third identity byte, for the EEPROM.
    purposes: [otp]
    opcode: 1101 0010
    parameters: [mmmm mmmm]
    fields:
      m: { name: module, mnemonic: ID3, summary: The module's code. }
    modelled: false
  setEepromControl:
    mnemonic: NVFCTR1
    section: 10.2.16
    summary: Lets VMOFCTR and WRID2 replace the values in the EEPROM.
    purposes: [otp]
    opcode: 1101 1001
    parameters: [--fi ----]
    fields:
      f: { name: offsetEnabled, mnemonic: VMF_EN, summary: VMOFCTR takes effect. }
      i: { name: versionEnabled, mnemonic: ID2_EN, summary: WRID2 takes effect. }
    varying: true
    modelled: false
  readManufacturer:
    mnemonic: RDID1
    section: 10.1.30
    summary: Reads the first identity byte.
    purposes: [read-identity]
    opcode: 1101 1010
    reply: manufacturer
  readVersion:
    mnemonic: RDID2
    section: 10.1.31
    summary: Reads the second identity byte.
    purposes: [read-identity]
    opcode: 1101 1011
    reply: version
  readModule:
    mnemonic: RDID3
    section: 10.1.32
    summary: Reads the third identity byte.
    purposes: [read-identity]
    opcode: 1101 1100
    reply: module
  loadEeprom:
    mnemonic: NVFCTR2
    section: 10.2.17
    summary: Loads the registers from the EEPROM.
    purposes: [otp]
    opcode: 1101 1110
    parameters: [kkkk kkkk, ssss ssss]
    fields:
      k: { name: key, summary: 0xA5 on the first revision. }
      s: { name: second, summary: A second key byte that later revisions take. }
    varying: true
    modelled: false
  programEeprom:
    mnemonic: NVFCTR3
    section: 10.2.18
    summary: Programs or erases the EEPROM.
    purposes: [otp]
    opcode: 1101 1111
    parameters: [tttt tttt, aaaa aaaa, kkkk kkkk]
    fields:
      t: { name: target, mnemonic: EE_IB, summary: The opcode of the setting to store. 0xAA stores all. }
      a: { name: action, mnemonic: EE_CMD, summary: 0x3A programs and 0xC5 erases. }
      k: { name: key, summary: 0x5A or 0xA5. }
    varying: true
    modelled: false
  setPositiveGamma:
    mnemonic: GMCTRP1
    section: 10.2.19
    summary: Adjusts the grey-scale voltages of the positive polarity.
    purposes: [gamma]
    opcode: 1110 0000
    parameters:
      [--gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg,
       --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg]
    fields: { g: { name: points, summary: "VRF0, VOS0, PK0 to PK9, SELV0, SELV1, SELV62 and SELV63.", count: 16 } }
    varying: true
    modelled: false
  setNegativeGamma:
    mnemonic: GMCTRN1
    section: 10.2.20
    summary: Adjusts the grey-scale voltages of the negative polarity.
    purposes: [gamma]
    opcode: 1110 0001
    parameters:
      [--gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg,
       --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg, --gg gggg]
    fields: { g: { name: points, summary: "VRF0, VOS0, PK0 to PK9, SELV0, SELV1, SELV62 and SELV63.", count: 16 } }
    varying: true
    modelled: false
  vendorEc:
    section: Table 10.1.3
    summary: Is not in the datasheet. The Arduino TFT library sends it, and the model does nothing with it.
    purposes: [no-operation]
    opcode: 1110 1100
    parameters: [vvvv vvvv]
    fields: { v: { name: value, summary: The first parameter. } }
    varying: true
    modelled: false
  enableExtensions:
    mnemonic: EXTCTRL
    section: 10.2.21
    summary: Enables the panel commands on a module whose EXTC pin is low.
    purposes: [otp]
    opcode: 1111 0000
    parameters: [---- ---e]
    fields:
      e: { name: enabled, summary: The panel commands are enabled. }
    varying: true
    modelled: false
  vendorF2:
    section: Table 10.1.3
    summary: Is not in the datasheet. The Arduino TFT library sends it, and the model does nothing with it.
    purposes: [no-operation]
    opcode: 1111 0010
    parameters: [vvvv vvvv]
    fields: { v: { name: value, summary: The first parameter. } }
    varying: true
    modelled: false
  vendorF6:
    section: Table 10.1.3
    summary: Is not in the datasheet. The start-up code of several module makers sends it, and the model does nothing with it.
    purposes: [no-operation]
    opcode: 1111 0110
    parameters: [vvvv vvvv]
    fields: { v: { name: value, summary: The first parameter. } }
    varying: true
    modelled: false
  setPartialIdlePower:
    mnemonic: PWCTR6
    section: 10.2.15
    summary: Sets the amplifier currents while partial mode and idle mode are both on.
    purposes: [generator]
    opcode: 1111 1100
    parameters: [aaaa aaaa, cccc cccc]
    fields:
      a: { name: first, summary: Sapa and Sapb. }
      c: { name: second, summary: Sapc and DCD. }
    varying: true
    modelled: false
  setCommonTiming:
    mnemonic: VCOM4L
    section: 10.2.22
    summary: Sets the delays of the four-level drive of the common electrode.
    purposes: [drive-polarity]
    opcode: 1111 1111
    parameters: [bbbb aaaa, ---- cccc, kkkk kkkk]
    fields:
      a: { name: firstDelay, mnemonic: TC1, summary: In clocks. }
      b: { name: secondDelay, mnemonic: TC2, summary: In clocks. }
      c: { name: thirdDelay, mnemonic: TC3, summary: In clocks. }
      k: { name: key, summary: 0x1A. }
    varying: true
    modelled: false

replies:
  identity:
    section: 10.1.3
    summary: The maker's code, and two bytes from the EEPROM.
    bytes: [aaaa aaaa, vvvv vvvv, mmmm mmmm]
    fields:
      a: &maker { name: maker, mnemonic: ID1, varies: true, summary: The maker's code. Real parts give 0x5C or 0x7C. }
      v: &version { name: version, mnemonic: ID2, varies: true, summary: The module's version. Bit 7 is always set. }
      m: &module { name: module, mnemonic: ID3, varies: true, summary: The module's code. }
    dummyClocks: 1
    dummyStrobes: 1
  status:
    section: 10.1.4
    summary: All the modes that are selected.
    bytes: [byxv lrh0, 0ppp iawn, s0k0 0dtg, ggm0 0000]
    fields:
      b: &booster { name: boosterReady, mnemonic: BSTON, settles: true, summary: The booster runs. }
      y: mirrorY
      x: mirrorX
      v: swapAxes
      l: bottomToTop
      r: swapRedBlue
      h: rightToLeft
      p: pixelFormat
      i: idle
      a: &partial { name: partial, mnemonic: PTLON, summary: Partial mode is selected. }
      w: &awake { name: awake, mnemonic: SLPOUT, summary: The chip is out of sleep. }
      n: &normal { name: normal, mnemonic: NORON, summary: Partial mode is not selected. }
      s: &scrolling { name: scrolling, mnemonic: VSSON, summary: The chip scrolls. }
      k: inverted
      d: displayOn
      t: tearingEffectOn
      g: &curve { name: curve, mnemonic: GCS, summary: The number of the gamma curve. }
      m: tearingEveryLine
    dummyClocks: 1
    dummyStrobes: 1
  powerMode:
    section: 10.1.5
    summary: The sleep and display modes.
    bytes: [biaw nd00]
    fields: { b: *booster, i: idle, a: *partial, w: *awake, n: *normal, d: displayOn }
    dummyStrobes: 1
  memoryAccess:
    section: 10.1.6
    summary: The bits of MADCTL.
    bytes: [yxvl rh00]
    fields: { y: mirrorY, x: mirrorX, v: swapAxes, l: bottomToTop, r: swapRedBlue, h: rightToLeft }
    dummyStrobes: 1
  pixelFormat:
    section: 10.1.7
    summary: The bits of COLMOD.
    bytes: [---- -ppp]
    fields: { p: pixelFormat }
    dummyStrobes: 1
  imageMode:
    section: 10.1.8
    summary: Scrolling, inversion and the gamma curve.
    bytes: [s0k0 0ggg]
    fields: { s: *scrolling, k: inverted, g: *curve }
    dummyStrobes: 1
  signalMode:
    section: 10.1.9
    summary: The state of the TE output.
    bytes: [tm00 0000]
    fields: { t: tearingEffectOn, m: tearingEveryLine }
    dummyStrobes: 1
  selfTest:
    section: 9.14.1
    summary: The result of the self-test. The datasheet gives only its reset value, which the model always answers.
    bytes: [---- ----]
    dummyStrobes: 1
  pixel:
    section: 10.1.22
    summary: One pixel after another, always as 18 bits in three bytes.
    bytes: [rrrr rr--, gggg gg--, bbbb bb--]
    fields:
      r: { name: red, varies: true, summary: The stored level of red. }
      g: { name: green, varies: true, summary: The stored level of green. }
      b: { name: blue, varies: true, summary: The stored level of blue. }
    endless: true
    dummyClocks: 1
    dummyStrobes: 1
  manufacturer: { section: 10.1.30, summary: The first identity byte., bytes: [aaaa aaaa], fields: { a: *maker }, dummyStrobes: 1 }
  version: { section: 10.1.31, summary: The second identity byte., bytes: [vvvv vvvv], fields: { v: *version }, dummyStrobes: 1 }
  module: { section: 10.1.32, summary: The third identity byte., bytes: [mmmm mmmm], fields: { m: *module }, dummyStrobes: 1 }

constants:
  identity:
    value: { maker: 0x7C, version: 0x89, module: 0xF0 }
    section: 10.1.3
    summary: The identity that the model answers. The datasheet gives none, and these are the bytes of real parts.
  oscillatorFrequency: { value: 333000, unit: Hz, section: 7.3, summary: The clock that gives the datasheet's 60 Hz after a reset. }
  shortestLine: { value: 20, unit: clocks, section: 10.2.1, summary: The length of a line when RTNA is 0. }
  colourTableSizes: { value: [32, 64, 32], section: 9.17.1, summary: "The entries of the colour table for red, green and blue." }
  settleTime: { value: 120, unit: ms, section: 10.1.2, summary: "The pause after a reset, SLPIN and SLPOUT." }

errata:
  - section: 9.7.2
    summary: Note 2 says that three bytes carry one 12-bit pixel. They carry two, as the drawing shows.
  - section: 9.9
    summary: The text says that MV = 1 makes Y count first. The counter of CASET always counts first, and MV makes it address rows (9.10).
  - section: 9.9
    summary: The example gives XE as 127 and as 0x83. The last column of that RAM is 131, which is 0x83.
  - section: Table 10.1.3
    summary: Note 3 keeps 0xB0 and above for the factory. Section 10.2 defines commands there, and every driver sends them.
  - section: 10.1.19
    summary: The ranges are printed as if the start had to be below the end, and above 0. Both may be equal, and both may be 0.
  - section: 10.1.23
    summary: The first two drawings have each other's value of ML. With ML = 0, PSL and PEL are rows of the RAM, as the text says.
  - section: 10.1.28 and 10.1.29
    summary: The tables say that IDMON and COLMOD do not work in partial mode. They do (9.13.1).
  - section: 10.1.29
    summary: Note 1 says that 18-bit pixels go through the colour table too. They do not, as 9.7.4 draws and 9.17 shows.
  - section: 10.2.4
    summary: The reset value is given both as three ones and as 0x03. The model takes 0x03.
  - section: 10.2.16 and 10.2.22
    summary: The bits of the opcode differ from its hex value. The hex values, 0xD9 and 0xFF, are right.
  - section: 10.2.18
    summary: The last parameter is 0x5A here and 0xA5 in Table 10.2.3. The model takes either.

assumptions:
  - section: 6.3
    summary: The straps SMX, SMY, SRGB and LCM are taken as low. The module's description turns the picture, exchanges red and blue, or inverts instead.
    reason: The host cannot see or change these straps.
  - section: 9.2
    summary: Of the parallel buses, only the one with 8 data lines is modelled.
    reason: Modules that have a parallel bus use that width.
  - section: 9.16
    summary: A first command SWRESET stands in for the reset pulse.
    reason: Many boards tie the reset pin high, and their drivers work.
  - section: 10.1.2
    summary: Of the 120 ms after a reset or SLPOUT, only the first 5 ms are required. A command that comes too early still takes effect.
    reason: Working drivers wait from 10 ms upwards, and the datasheet does not say what an early command does.
  - section: 10.1.10 and 10.1.18
    summary: The 120 ms after SLPIN, and between DISPON and DISPOFF, are not checked.
    reason: The datasheet does not say what a shorter pause does.
  - section: 8
    summary: Reads on a serial bus are not held to their own slower clock of 150 ns. On the parallel bus, reads of the RAM are held only to the limits for the identity.
    reason: The model has one set of limits for each bus, and takes the one that every read must meet.
  - section: 10.1.19
    summary: If a window starts after its end, the counter runs on through 255 and 0. That is reported once pixels are sent.
    reason: The datasheet forbids such a window, and does not say where the counter goes.
  - section: 10.1.19
    summary: Only the low byte of each address counts.
    reason: The text speaks of XS[7:0], and a working driver sends other values in the high bytes.
  - section: 10.1.19
    summary: A window may pass the edge of the RAM. That is reported only when a pixel falls there and is lost.
    reason: Working drivers set such windows and then write only the part that fits.
  - section: Table 10.1.3
    summary: Scrolling follows the later revisions. VSCSAD starts it, PTLON and NORON end it, and with ML = 1 its rows count from the last one.
    reason: This datasheet names the two opcodes only in note 4, and drivers use them.
  - section: 10.1.22
    summary: On a serial bus, RAMRD has one dummy clock. It gives 18-bit pixels whatever COLMOD says.
    reason: No figure shows a serial RAMRD. The other reads of several bytes have one dummy clock.
  - section: 10.1.23
    summary: Rows outside the partial area are not driven, so they are black in pictures.
    reason: What they show depends on DISSET5 and on the panel.
  - section: 10.1.29
    summary: A COLMOD code that has no format is reported, and the format stays as it was.
    reason: The datasheet gives those codes no meaning.
  - section: 10.2
    summary: Panel commands take any number of parameters with any values, and no voltage is judged from them.
    reason: The R and S revisions give the same opcodes other parameters, and the traffic does not show which revision it is for.
  - section: 10.2.1
    summary: The frame rate follows this revision's formula, with a clock of 333 kHz.
    reason: The clock is not given. Later revisions have other formulas, so their frame rates differ.
