// What a chip package builds its driver from.

export { requireFlag, requireWhole } from "./arguments.js";
export { bankMessages } from "./bank-messages.js";
export { Driver, resetPulse, type Step, wait } from "./driver.js";
export { FunctionSetDriver } from "./function-set-driver.js";
export { type PageCommands, pageAddress, pageMessages } from "./page-messages.js";
export { PagedDriver, type PagedDriverOptions, type PagedLayout } from "./paged-driver.js";
export { bankCells, type Cells, cellsDown, cellsIn } from "./plan-windows.js";
export { type FixedRows, type View, WindowDriver } from "./window-driver.js";
