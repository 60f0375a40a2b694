import {
  type Chip,
  type ChipDefinition,
  type ChipSpec,
  type CommandDefinition,
  type CommandRecord,
  type FieldValues,
  formatMessages,
  formatPlace,
  type Message,
  type Place,
  purposes,
} from "@lcdkit/core";
import { type Decoded, encode, hasPayload, isAllowed, isFault, toMessage } from "@lcdkit/core/codec";
import { modeText, opcodeText } from "./command-text.js";
import type { Table } from "./table.js";

/** One command that the traffic uses on the chip that it was written for. */
export interface PortedCommand extends Place {
  readonly command: string;
  /** Its first use, in trace notation. */
  readonly sent: string;
  readonly count: number;
  /** What the other chip makes of those bytes. */
  readonly otherwise: string;
  /** The other chip's commands for the same purposes: bytes where the values carry over, else opcodes. */
  readonly instead: readonly string[];
  /** The purposes for which the other chip has no command. */
  readonly lacking: readonly string[];
}

/** Follows traffic on one chip, and says for each command what another chip needs. */
export class Porting {
  readonly #from: Chip;
  readonly #to: Chip;
  readonly #entries = new Map<string, { first: PortedCommand; count: number }>();
  #heard: Decoded[] = [];

  /** Listens to `from`; play the traffic into that. */
  constructor(from: Chip, to: ChipDefinition) {
    this.#from = from;
    this.#to = to.create();
    this.#to.listen(({ command }) => this.#heard.push(command));
    from.listen((record) => this.#follow(record));
  }

  commands(): PortedCommand[] {
    return [...this.#entries.values()].map(({ first, count }) => ({ ...first, count }));
  }

  table(): Table {
    const [from, to] = [this.#from.spec.title, this.#to.spec.title];
    return {
      title: `From the ${from} to the ${to}`,
      heads: [`on the ${from}`, "first sent", "times", `the ${to} takes that as`, "send instead"],
      rows: this.commands().map(({ command, sent, count, otherwise, instead, lacking, line, time }) => [
        command,
        `${sent}\n${formatPlace({ line, time })}`.trim(),
        String(count),
        otherwise,
        [
          ...instead,
          ...lacking.map(
            (purpose) => `it has no command to ${purpose.replace(/^./, (letter) => letter.toLowerCase())}`,
          ),
        ].join("\n"),
      ]),
    };
  }

  #follow({ command, definition, bytes, at }: CommandRecord): void {
    if (!definition || (hasPayload(command) && command.continued)) return;
    const message = toMessage(
      this.#from.spec.style,
      Uint8Array.from(bytes),
      Uint8Array.from(definition.payload ? [0] : []),
    );
    this.#heard = [];
    this.#to.send(message);
    // Settings that carry over make a line of their own: switching on is not switching off.
    const settings = settingsOf(definition, command);
    const key = `${definition.name} ${Object.values(settings)}`;
    const entry = this.#entries.get(key);
    if (entry) {
      entry.count++;
      return;
    }
    const sent = definition.payload ? formatMessages(message).replace(/00$/, "...") : formatMessages(message);
    const otherwise = this.#heard.map(describe).join(", then ") || "the start of a longer command";
    const first = {
      command: definition.name,
      sent,
      count: 1,
      otherwise,
      ...this.#advice(definition, settings),
      ...at,
    };
    this.#entries.set(key, { first, count: 1 });
  }

  #advice(definition: CommandDefinition, settings: FieldValues): Pick<PortedCommand, "instead" | "lacking"> {
    const { spec } = this.#to;
    const related = spec.commands.filter((other) =>
      other.purposes.some((purpose) => definition.purposes.includes(purpose)),
    );
    const agrees = ({ sets = {} }: CommandDefinition): boolean =>
      Object.entries(sets).every(([name, value]) => (settings[name] ?? value) === value);
    // A command of the same name does the same, so others that only share a purpose would be noise.
    const namesakes = related.filter(({ name }) => name === definition.name);
    const sameJob =
      namesakes.length > 0 && definition.purposes.length <= (namesakes[0]?.purposes.length ?? 0);
    return {
      instead: (sameJob ? namesakes : related)
        .filter(agrees)
        .map((other) => `${other.name}${modeText(spec, other)}: ${bytesFor(spec, other, settings)}`),
      lacking: definition.purposes
        .filter((purpose) => !related.some((other) => other.purposes.includes(purpose)))
        .map((purpose) => purposes[purpose]),
    };
  }
}

/** The flags that a command sets. Numbers have other scales on other chips, so only flags carry over. */
function settingsOf({ fields = [], sets = {} }: CommandDefinition, command: Decoded): FieldValues {
  const values = [
    ...fields.map(({ name, register = name }) => [register, Reflect.get(command, name)]),
    ...Object.entries(sets),
  ];
  return Object.fromEntries(values.filter(([, value]) => typeof value === "boolean"));
}

function bytesFor(spec: ChipSpec, definition: CommandDefinition, settings: FieldValues): string {
  const { fields = [], patterns, payload } = definition;
  if (payload) return `${patterns.length > 0 ? `cmd ${opcodeText(spec, definition)} / ` : ""}data ...`;
  const values = fields.map((field) => [field.name, settings[field.register ?? field.name]] as const);
  if (fields.every((field, index) => isAllowed(field, values[index]?.[1]))) {
    const message: Message = encode(spec.style, definition, Object.fromEntries(values));
    return formatMessages(message);
  }
  const rest = patterns.slice(1).map((pattern) => pattern.replace(" ", ""));
  const legend = fields.map(
    ({ letter, name }, index) =>
      `${letter}: ${name}${values[index]?.[1] === undefined ? "" : `=${values[index][1]}`}`,
  );
  return `${[opcodeText(spec, definition), ...(rest.length > 4 ? [`and ${rest.length} bytes`] : rest)].join(" ")} (${legend.join(", ")})`;
}

function describe(command: Decoded): string {
  if (!isFault(command)) return command.name;
  switch (command.name) {
    case "stray":
      return "stray data";
    case "incomplete":
      return `${command.command}, cut short`;
    case "inactive":
      return `${command.command}, which its pins switch off`;
    default:
      return `${command.name === "unknown" ? "an unknown" : "a reserved"} code`;
  }
}
