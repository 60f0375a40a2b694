registers: {}
commands:
  short: { section: 1, summary: x, purposes: [reset], opcode: 0010 101 }
  odd: { section: 1, summary: x, purposes: [reset], opcode: 00000001, parameters: [0000 00+0, 0000 0000 0] }
