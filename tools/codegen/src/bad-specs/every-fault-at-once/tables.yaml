registers:
  level: { section: 1, summary: x, bits: many }
  mode: { summary: x }
commands:
  setLevel: { section: 1, summary: x, purposes: [reset], opcode: 0000 llll, fields: { l: level } }
  setOther:
    { section: 1, summary: x, purposes: [reset], opcode: 0001 llll, fields: { l: other }, replay: status }
  noOpcode: { section: 1, summary: x, purposes: [reset] }
  short: { section: 1, summary: x, purposes: [reset], opcode: 0010 }
