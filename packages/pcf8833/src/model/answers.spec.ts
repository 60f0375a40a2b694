import { replies } from "@lcdkit/pcf8833";
import { describe, expect, it } from "vitest";
import { awake, play } from "../chip.fixture.js";

describe("reads", () => {
  it("give the identity of a blank part", () => {
    const bytes = play(awake(), "cmd 04 / read 3 / cmd DA / read 1 / cmd DB / read 1 / cmd DC / read 1");
    expect(bytes).toEqual([0x45, 0x80, 0x03, 0x45, 0x80, 0x03]);
  });

  it("give the identity that was programmed", () => {
    const bytes = play(awake("", { otp: { version: 0x91, module: 0xc2 } }), "cmd 04 / read 3");
    expect(replies.decodeIdentity(bytes)).toEqual({ version: 0x91, module: 0xc2 });
  });

  it.each([
    ["after a reset", "reset", [0x00, 0x31, 0x04, 0]],
    ["awake", "", [0x80, 0x33, 0x04, 0]],
    ["with MY, V and RGB", "cmd 36 / data A8", [0xd4, 0x33, 0x04, 0]],
    ["with MX and LAO, and the booster off", "cmd 02 36 / data 50", [0x28, 0x33, 0x04, 0]],
    ["in partial, idle, 16-bit mode with DAL", "cmd 12 39 23 3A / data 05", [0x80, 0x5e, 0x14, 0]],
    [
      "scrolled, inverted and off, with DALO and TE",
      "cmd 37 / data 00 / cmd 21 22 28 35 / data 00",
      [0x80, 0x32, 0xaa, 0],
    ],
    ["while the pump cannot reach VLCD", "cmd EE C2 / data 00", [0x00, 0x33, 0x04, 0]],
  ])("give the status of Table 15 %s", (_, trace, status) => {
    expect(play(awake(trace), "cmd 09 / read 4")).toEqual(status);
  });

  it.each([
    [-50, 0],
    [-8, 34],
    [20, 64],
    [79.1, 127],
    [85, 133],
  ])("give %d C as %d (Equation 12)", (temperature, code) => {
    expect(play(awake("", { temperature }), "cmd C8 / read 1")).toEqual([code]);
  });

  it("start with a dummy clock only if they are long, and always with a dummy strobe", () => {
    for (const opcode of ["04", "09", "C8", "DA", "DB", "DC"]) {
      const dummyClocks = opcode.startsWith("0") ? 1 : 0;
      expect(awake(`cmd ${opcode}`).pendingAnswer()).toMatchObject({ dummyClocks, dummyStrobes: 1 });
    }
  });
});
