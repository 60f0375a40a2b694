// What a chip package builds its driver from.
export { Driver, resetPulse, type Step, wait } from "./driver.js";
export { bankCells, type Cells, cellsIn } from "./plan-windows.js";
