# yaml-language-server: $schema=../../packages/glass/module.schema.json
# A made-up 96 x 64 glass for a PCF8811: white on blue, and mounted upside down.
version: 1
name: Blue backlit
kind: monochrome
window: { x: 16, y: 0, width: 96, height: 64 }
orientation: { rotation: 180 }
polarity: negative
tint: { dark: "#1238b0", bright: "#e4eeff" }
