variants:
  small: { section: "1", summary: x }
  large: { section: "1", summary: x }
  "1200": { section: "1", summary: x }
registers:
  rows: { section: "1", summary: x, bits: 8, reset: 1, resetWhen: [{ when: { variant: huge }, value: 2 }] }
commands:
  first: { section: "1", summary: x, purposes: [sleep], opcode: 0000 0001, variants: [small] }
  second: { section: "1", summary: x, purposes: [sleep], opcode: 0000 0001, variants: [large] }
  third: { section: "1", summary: x, purposes: [sleep], opcode: 0000 0001, variants: [large, huge] }
  fourth: { section: "1", summary: x, purposes: [reset], opcode: 0000 0010, keeps: [columns] }
  fifth: { section: "1", summary: x, purposes: [sleep], opcode: 0000 0011, when: { variant: small } }
  sixth: { section: "1", summary: x, purposes: [sleep], opcode: 0000 0100, varying: true, payload: true }
