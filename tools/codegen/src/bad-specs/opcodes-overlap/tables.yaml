registers:
  extended: { section: 1, summary: x }
commands:
  first: { section: 1, summary: x, purposes: [reset], opcode: 0010 1--- }
  second: { section: 1, summary: x, purposes: [reset], opcode: 0010 -101 }
  basicOnly: { section: 1, summary: x, purposes: [reset], opcode: 0100 0000, when: { extended: false } }
  extendedOnly: { section: 1, summary: x, purposes: [reset], opcode: 0100 0000, when: { extended: true } }
reserved:
  - { section: 1, summary: x, opcode: 0100 00--, when: { extended: true } }
  - { section: 1, summary: x, range: [0x00, 0xFF] }
