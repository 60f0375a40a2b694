pins:
  EXT: { section: 1, summary: x }
registers:
  mode: { section: 1, summary: x, values: [slow, fast] }
commands:
  noSuchName: { section: 1, summary: x, purposes: [reset], opcode: 0000 0000, when: { H: 1 } }
  noSuchLevel: { section: 1, summary: x, purposes: [reset], opcode: 0000 0001, when: { EXT: 2 } }
  noSuchValue: { section: 1, summary: x, purposes: [reset], opcode: 0000 0010, when: { mode: quick } }
