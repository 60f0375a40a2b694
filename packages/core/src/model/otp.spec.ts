import {
  clearShiftRegister,
  createOtp,
  otpValues,
  programOtp,
  refreshOtp,
  shiftIntoOtp,
} from "@lcdkit/core/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const layout = [
  { name: "trim", bits: 5, signed: true },
  { name: "maker", bits: 3, initial: 2 },
  { name: "seal", bits: 1 },
] as const;

describe("the OTP", () => {
  it("holds factory values, top bit first, behind a clear shift register", () => {
    const otp = createOtp(layout, { trim: -4 });
    expect(otp.cells.join("")).toBe("111000100");
    expect(otp.shift.join("")).toBe("000000000");
  });

  it("refuses an unknown field, and a value that does not fit", () => {
    expect(() => createOtp(layout, { gain: 1 })).toThrow('no field "gain"; there are: trim, maker, seal');
    expect(() => createOtp(layout, { trim: 16 })).toThrow(
      "trim must be a whole number from -16 to 15, not 16",
    );
  });

  it("gives back whatever was programmed after a refresh", () => {
    const values = fc.record({ trim: fc.integer({ min: -16, max: 15 }), maker: fc.nat(7), seal: fc.nat(1) });
    fc.assert(
      fc.property(values, (programmed) => {
        const otp = createOtp(layout, programmed);
        refreshOtp(otp);
        expect(otpValues(layout, otp.shift)).toEqual(programmed);
      }),
    );
  });

  it("keeps the last bits that were shifted in, and counts them until it is cleared", () => {
    const otp = createOtp(layout);
    for (const bit of "11000111001") shiftIntoOtp(otp, Number(bit));
    expect(otpValues(layout, otp.shift)).toEqual({ trim: 3, maker: 4, seal: 1 });
    expect(otp.shifted).toBe(11);
    clearShiftRegister(otp);
    expect([otp.shift.join(""), otp.shifted]).toEqual(["000000000", 0]);
  });

  it("burns ones only, within the given cells, and counts those that were burnt before", () => {
    const otp = createOtp(layout, { trim: 1 });
    otp.shift.set([1, 0, 0, 0, 1, 0, 0, 0, 1]);
    expect(programOtp(otp, 0, 8)).toEqual({ burnt: 2, again: 1 });
    expect(otp.cells.join("")).toBe("100010100");
  });
});
