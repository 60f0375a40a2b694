// The control byte that the chips share on I2C, and that addresses a register file.

/** CO: one byte follows, then another control byte. Clear: a stream follows, to the end of the transfer. */
export const CONTINUATION = 0x80;
/** D/C: what follows is RAM data. */
export const DATA = 0x40;
/** ADR: the register, on a chip with a register file. */
export const ADDRESS = 0x3f;
