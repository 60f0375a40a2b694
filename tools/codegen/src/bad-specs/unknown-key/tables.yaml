registers:
  level: { section: 1, summary: x, bits: 4, rest: 0 }
commands: {}
colour: blue
