# yaml-language-server: $schema=../../packages/glass/module.schema.json
# The Nokia 5110's window with a made-up liquid crystal, so that the contrast setting shows.
version: 1
name: 84 x 48 with a crystal
extends: nokia-5110
crystal:
  threshold: 1.1
  saturation: 1.24
  thresholdDrift: -0.002
