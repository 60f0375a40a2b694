// The inner loops of the fast path, in AssemblyScript. src/fast/kernel.ts lays out the memory and calls them.
// A plane is one channel's samples, one bit each, the earliest in bit 0. Pointers count bytes.

export { flipsToLevels, markRuns, reached, runCount } from "./mark-runs";
export { fillTable, lastWordAt, shiftWords, steadyUntil } from "./shift-words";
export { splitSamples } from "./split-samples";
