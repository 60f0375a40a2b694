import { chips } from "@lcdkit/compare";
import { type ChipDefinition, type CommandDefinition, hex, purposes } from "@lcdkit/core";
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, Card, Select } from "../parts/controls.js";
import { interfaceTitles } from "../parts/words.js";
import { BitDiagram } from "./bit-diagram.js";
import { type Built, build, type Draft, startingDraft } from "./draft.js";
import { Fields } from "./fields.js";

interface Work {
  readonly chip: ChipDefinition;
  readonly command: CommandDefinition;
  readonly draft: Draft;
}

/** Without a command, it begins with the everyday one that has the most fields. */
function begin(chip: ChipDefinition, wanted?: CommandDefinition): Work | undefined {
  const fieldCount = ({ fields = [] }: CommandDefinition): number => fields.length;
  const everyday = chip.spec.commands.filter((command) => !command.purposes.includes("otp"));
  const command = wanted ?? everyday.toSorted((a, b) => fieldCount(b) - fieldCount(a))[0];
  return command && { chip, command, draft: startingDraft(command, chip.create().state()) };
}

const work = signal(chips[0] && begin(chips[0]));

export function BuilderPage(): VNode | null {
  if (!work.value) return null;
  const { chip, command, draft } = work.value;
  const { spec, reference } = chip;
  const built = build(spec, command, draft);
  const modes = Object.entries(command.when ?? {}).map(([name, value]) => `${name} is ${value}`);
  const titleOf = ({ name, mnemonic }: CommandDefinition): string =>
    mnemonic ? `${name} (${mnemonic})` : name;
  return (
    <div class="sheet builder">
      <div class="toolbar">
        <Select
          label="Chip"
          value={chip}
          options={chips.map((option) => [option, option.spec.title] as const)}
          onChange={(option) => {
            work.value = begin(option);
          }}
        />
        <Select
          label="Command"
          value={command}
          options={spec.commands.map((option) => [option, titleOf(option)] as const)}
          onChange={(option) => {
            work.value = begin(chip, option);
          }}
        />
      </div>
      <Card title="Fields" tools={<span class="quiet">§{command.section}</span>}>
        <div class="about">
          <h3>{titleOf(command)}</h3>
          <p>{reference.commands[command.name]?.summary}</p>
          {modes.length > 0 && <p class="quiet">The chip takes it only while {modes.join(" and ")}.</p>}
          <div class="group">
            {command.purposes.map((purpose) => (
              <span key={purpose} class="badge">
                {purposes[purpose]}
              </span>
            ))}
          </div>
        </div>
        <Fields
          command={command}
          reference={reference}
          draft={draft}
          onChange={(next) => {
            work.value = { chip, command, draft: next };
          }}
        />
      </Card>
      <Card title="Bytes">
        {typeof built === "string" ? (
          <p class="complaint" role="alert">
            {built}
          </p>
        ) : (
          <>
            {built.bytes.length > 0 && <BitDiagram command={command} built={built} />}
            <Framings built={built} />
          </>
        )}
      </Card>
    </div>
  );
}

function Framings({ built: { framings, message } }: { readonly built: Built }): VNode {
  const [copied, setCopied] = useState<string>();
  const list = [...message.command, ...message.data].map((byte) => `0x${hex(byte)}`).join(", ");
  const forms = [
    ...framings.map(
      ({ names, trace }) => [names.map((name) => interfaceTitles[name]).join(", "), trace] as const,
    ),
    ["In C, unframed", `{ ${list} }`] as const,
  ];
  // The clipboard is there only on a secure page, and may be refused.
  const copy = (text: string): void =>
    void navigator.clipboard?.writeText(text).then(
      () => setCopied(text),
      () => setCopied(undefined),
    );
  return (
    <dl class="framings">
      {forms.map(([title, text]) => (
        <div key={title}>
          <dt>{title}</dt>
          <dd>
            <pre>{text}</pre>
            <Button
              kind="icon"
              icon={copied === text ? "good" : "copy"}
              label={`Copy: ${title}`}
              onClick={() => copy(text)}
            />
          </dd>
        </div>
      ))}
    </dl>
  );
}
