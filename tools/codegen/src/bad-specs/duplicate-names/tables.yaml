registers:
  mode: { section: 1, summary: x, values: { slow: 0, fast: 0 } }
commands:
  wake: { section: 1, summary: x, purposes: [reset], opcode: 0000 0000 }
  wake: { section: 1, summary: x, purposes: [reset], opcode: 0000 0001 }
  twice:
    {
      section: 1,
      summary: x,
      purposes: [reset],
      opcode: 0001 00ab,
      fields: { a: { name: on }, b: { name: on } },
    }
  delete: { section: 1, summary: x, purposes: [reset], opcode: 0000 0010 }
