import { avrInstruction, CPU } from "avr8js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeProgram, runCommonInstructions } from "./common-instructions.js";
import { PLAIN } from "./marks.js";

const [WORDS, START, SREG] = [0x2000, 0x1000, 0x5f];
const decode = (program) => decodeProgram(program, new Uint8Array(program.length).fill(PLAIN));
const noPorts = { at: () => undefined };
const newCpu = () => new CPU(new Uint16Array(WORDS));

describe("the common instructions", () => {
  it("do what avr8js does, for every opcode", () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff));
    const states = fc.sample(fc.array(byte, { minLength: 33, maxLength: 33 }), { numRuns: 251, seed: 1 });
    // NOP, LDS, STS, JMP and CALL, for the instructions that skip.
    const followers = [0x0000, 0x9000, 0x9200, 0x940c, 0x940e];
    const [ours, theirs] = [newCpu(), newCpu()];
    const wrong = new Set();
    const decoded = new Int32Array(WORDS);
    let known = 0;
    for (let turn = 0; turn < 4 * 0x10000; turn++) {
      const [opcode, state] = [turn >> 2, states[turn % states.length]];
      for (const cpu of [ours, theirs]) {
        cpu.data.set(state);
        cpu.data[SREG] = state[32];
        cpu.progMem.set([opcode, followers[turn % followers.length]], START);
        [cpu.pc, cpu.cycles] = [START, 0];
      }
      decoded.set(decode(ours.progMem.subarray(START, START + 2)), START);
      if (runCommonInstructions(ours, decoded, noPorts, 1)) {
        avrInstruction(theirs);
        known++;
      }
      let isSame = ours.pc === theirs.pc && ours.cycles === theirs.cycles && ours.SREG === theirs.SREG;
      for (let register = 0; register < 32; register++)
        isSame &&= ours.data[register] === theirs.data[register];
      if (!isSame) wrong.add(opcode.toString(16));
    }
    expect([...wrong].slice(0, 10)).toEqual([]);
    expect(known).toBeGreaterThan(2 * 0x10000);
  });

  it("stop when an event is due, and after one instruction if an interrupt waits", () => {
    const cpu = newCpu();
    cpu.progMem.fill(0xe000); // ldi r16, 0
    const decoded = decode(cpu.progMem);
    cpu.addClockEvent(() => {}, 7);
    expect([runCommonInstructions(cpu, decoded, noPorts, 100), cpu.cycles]).toEqual([true, 7]);
    cpu.tick();
    cpu.queueInterrupt({ address: 2 });
    expect([runCommonInstructions(cpu, decoded, noPorts, 20), cpu.cycles]).toEqual([true, 20]);
    cpu.data[SREG] = 0x80;
    expect([runCommonInstructions(cpu, decoded, noPorts, 100), cpu.cycles]).toEqual([true, 21]);
  });
});
