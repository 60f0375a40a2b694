registers:
  level: { section: 1, summary: x, bits: 4, reset: 16 }
  offset: { section: 1, summary: x, bits: 4, signed: true, reset: 8 }
  mode: { section: 1, summary: x, values: [slow, fast], reset: quick }
  column: { section: 1, summary: x, bits: 4, range: [0, 20] }
commands:
  hurry: { section: 1, summary: x, purposes: [reset], opcode: 0000 0000, sets: { mode: 1 } }
