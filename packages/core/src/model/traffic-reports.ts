import type { Decoded, Fault } from "../codec/decoded.js";
import { firstMisfit } from "../codec/layout.js";
import { commandNamed, commandsWithOpcode } from "../codec/opcode-table.js";
import { describeAllowed, isAllowed } from "../codec/values.js";
import { countOf, formatBytes, hex, listOf } from "../format.js";
import type { ChipSpec, CommandDefinition, Condition } from "../spec.js";
import type { Report } from "./finding-log.js";

// What the command table alone can say about bad traffic, on any chip.

export function titleOf({ name, mnemonic }: CommandDefinition): string {
  return mnemonic ? `${name} (${mnemonic})` : name;
}

function describeCondition({ pins }: ChipSpec, when: Condition = {}): string {
  return listOf(
    Object.entries(when).map(
      ([name, value]) => `the ${name} ${name in pins ? "pin" : "setting"} is ${value}`,
    ),
  );
}

/** A chip is outside its calibration mode unless it was sent there, so a hint need not name that mode. */
function withoutOtpModes({ commands }: ChipSpec, when: Condition = {}): Condition {
  const modes = commands.flatMap(({ purposes, sets = {} }) =>
    purposes.includes("otp") ? Object.keys(sets) : [],
  );
  return Object.fromEntries(Object.entries(when).filter(([name]) => !modes.includes(name)));
}

export function faultReport(spec: ChipSpec, fault: Fault): Report {
  const { section } = spec;
  switch (fault.name) {
    case "unknown": {
      const subject = `0x${hex(fault.opcode)}`;
      // A hint must never lead into a mode that programs the chip for good.
      const elsewhere = commandsWithOpcode(spec, fault.opcode).find(
        ({ purposes }) => !purposes.includes("otp"),
      );
      const what = spec.style === "register-file" ? "register" : "command";
      return {
        code: "unknown-command",
        subject,
        section,
        message: `${subject} is not a ${what} of the ${spec.title}${elsewhere ? " in this mode" : ""}, and was ignored.`,
        hint: elsewhere
          ? `This byte is ${titleOf(elsewhere)} only while ${describeCondition(spec, withoutOtpModes(spec, elsewhere.when))}. Switch to that mode first.`
          : "Leave it out. If it belongs to a start-up sequence, check that the sequence is for this chip.",
      };
    }
    case "reserved":
      return {
        code: "forbidden-command",
        subject: hex(fault.opcode),
        section: fault.section,
        message: `0x${hex(fault.opcode)} is reserved on the ${spec.title}. A real chip may do anything when it gets this byte.`,
        hint: "Leave it out.",
      };
    case "inactive": {
      const definition = commandNamed(spec, fault.command);
      const straps = Object.entries(definition?.when ?? {}).filter(([name]) => name in spec.pins);
      return {
        code: "no-effect",
        subject: fault.command,
        section: definition?.section,
        message: `0x${hex(fault.opcode)} (${fault.command}) does nothing with these strap pins.`,
        hint: `It works only while ${describeCondition(spec, Object.fromEntries(straps))}. Leave it out, or give the module's pins with --pin.`,
      };
    }
    case "incomplete": {
      const definition = commandNamed(spec, fault.command);
      const kind = spec.style === "data-parameters" ? "data byte" : "command byte";
      return {
        code: "incomplete-command",
        subject: fault.command,
        section: definition?.section ?? section,
        message: `${definition ? titleOf(definition) : fault.command} got ${fault.received} of its ${countOf(fault.expected, "parameter byte")}, and ${spec.keepsCutCommands ? "took only those" : "changed nothing"}.`,
        hint: `Send ${countOf(fault.expected, kind)} straight after it.`,
      };
    }
    case "stray": {
      const definition = commandNamed(spec, fault.after);
      const writer = spec.commands.find(({ purposes }) => purposes.includes("write-ram"));
      const pixels = writer && !definition?.fields ? ` Pixel data must follow ${titleOf(writer)}.` : "";
      const takes = countOf((definition?.patterns.length ?? 1) - 1, "parameter byte");
      return {
        code: "stray-data",
        subject: fault.after ?? "",
        section: definition?.section ?? section,
        message: `Data that starts with 0x${hex(fault.data[0] ?? 0)} was ignored, because ${definition ? `${titleOf(definition)} takes ${takes}` : "no command was waiting for it"}.`,
        hint: `${definition ? `Send ${takes} and no more.` : "Leave it out, and check the D/C signal."}${pixels}`,
      };
    }
  }
}

/** The first value, or fixed bit, of a command that the table does not allow. */
export function rangeReport(
  definition: CommandDefinition,
  command: Decoded,
  bytes: readonly number[],
): Report | undefined {
  const { name, section, fields = [], patterns } = definition;
  for (const field of fields) {
    // Any bits are allowed in most fields, and some chips get an address every few bytes.
    if (!(field.range ?? field.values ?? field.step)) continue;
    const value = (command as Decoded & Record<string, unknown>)[field.name];
    const bad = Array.isArray(value) ? value.find((item) => !isAllowed(field, item)) : value;
    if (bad === undefined || isAllowed(field, bad)) continue;
    return {
      code: "out-of-range",
      subject: `${name}.${field.name}`,
      section,
      message: `${titleOf(definition)} set ${field.name} to ${bad}, which is not allowed (${formatBytes(bytes)}).`,
      hint: `The value must be ${describeAllowed(field)}.`,
    };
  }
  const misfit = bytes.length > 1 ? firstMisfit(definition, bytes) : -1;
  if (misfit < 0) return undefined;
  return {
    code: "out-of-range",
    subject: name,
    section,
    message: `${titleOf(definition)} got 0x${hex(bytes[misfit] ?? 0)}, which changes bits that are fixed.`,
    hint: `Send a byte with the bits ${patterns[misfit]?.replace(/[a-z-]/gi, "x")}, where x is 0 or 1.`,
  };
}

export function noResetReport(spec: ChipSpec): Report {
  return {
    code: "no-reset",
    message:
      "The first command came with no reset pulse before it, so a real chip starts from an undefined state.",
    hint: "Pulse the reset pin low after power-up. A reset command does not replace that.",
    section: spec.resetPin?.section,
  };
}

export function ignoredReport(subject: string, message: string, hint: string, section: string): Report {
  return { code: "no-effect", subject, message, hint, section };
}
