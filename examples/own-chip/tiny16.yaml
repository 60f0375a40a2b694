# yaml-language-server: $schema=../../specs/chip.schema.json
version: 1
chip: tiny16
title: TINY16
summary: A made-up driver for 16 x 8 monochrome pixels.
datasheet: None; the sections below are made up too

geometry: { kind: monochrome, width: 16, height: 8, ramWidth: 16, ramHeight: 8, levels: 2, section: 1 }
ratings: { logic: [1.8, 3.3], vlcd: [2, 6], defaultVlcd: 3, temperature: [-20, 70], section: 4 }
drive: { summary: One row at a time at 1/4 bias., section: 3 }
protocol: { style: command-parameters, interface: spi4, section: 2 }
interfaces:
  spi4: { section: 2 }
resetPin: { section: 2 }

registers:
  displayOn: { mnemonic: D, section: 2.1, summary: The display is on., reset: false }
  video: { mnemonic: V, section: 2.1, summary: How RAM is shown., values: [normal, inverse], reset: normal }
  column: { mnemonic: X, section: 2.2, summary: The next column to write., bits: 4, reset: 0 }

commands:
  setDisplay:
    section: 2.1
    summary: Switches and inverts the display.
    purposes: [display-on, invert]
    opcode: 0000 1-vd
    fields: { v: video, d: displayOn }
  setColumn:
    section: 2.2
    summary: Sets the next column to write.
    purposes: [column-address]
    opcode: 1000 xxxx
    fields: { x: column }
  writeRam:
    section: 2.3
    summary: Writes columns of eight pixels, with bit 0 on top.
    purposes: [write-ram]
    payload: true

constants:
  frameRate: { value: 64, unit: Hz, section: 3, summary: The frame rate. }
  bias: { value: 0.25, section: 3, summary: The bias step as a fraction of VLCD. }
