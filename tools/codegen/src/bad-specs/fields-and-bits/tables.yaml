registers:
  level: { section: 1, summary: x, bits: 2 }
commands:
  noBits: { section: 1, summary: x, purposes: [reset], opcode: 0000 0000, fields: { l: level } }
  noField: { section: 1, summary: x, purposes: [reset], opcode: 0000 01qq }
  tooWide: { section: 1, summary: x, purposes: [reset], opcode: 0001 0lll, fields: { l: level } }
