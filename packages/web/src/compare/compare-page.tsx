import { chips, type Table } from "@lcdkit/compare";
import type { ChipDefinition } from "@lcdkit/core";
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { engine } from "../engine/client.js";
import type { Subject } from "../engine/messages.js";
import { Card, Switch } from "../parts/controls.js";

const subjects = [
  ["summary", "Summary"],
  ["commands", "Commands"],
  ["opcodes", "Opcodes"],
] as const;

const subject = signal<Subject>("summary");
const chosen = signal<readonly ChipDefinition[]>(chips);

function toggle(chip: ChipDefinition): void {
  chosen.value = chips.filter((other) => chosen.value.includes(other) !== (other === chip));
}

export function ComparePage(): VNode {
  const [tables, setTables] = useState<readonly Table[]>([]);
  const [wanted, definitions] = [subject.value, chosen.value];
  const fewest = wanted === "opcodes" ? 2 : 1;
  useEffect(() => {
    let isWanted = true;
    const names = definitions.map(({ spec }) => spec.name);
    engine.compare(wanted, names).then((result) => isWanted && setTables(result));
    return () => {
      isWanted = false;
    };
  }, [wanted, definitions]);
  return (
    <div class="sheet">
      <div class="toolbar">
        <Switch
          label="Subject"
          value={wanted}
          options={subjects}
          onChange={(value) => {
            subject.value = value;
          }}
        />
        <fieldset class="group" aria-label="Chips">
          {chips.map((chip) => (
            <label key={chip.spec.name} class="tick" title={chip.reference.summary}>
              <input type="checkbox" checked={definitions.includes(chip)} onChange={() => toggle(chip)} />
              {chip.spec.title}
            </label>
          ))}
        </fieldset>
      </div>
      {definitions.length < fewest ? (
        <p class="quiet">Choose at least {fewest === 1 ? "one chip" : "two chips"}.</p>
      ) : (
        tables.map((table) => <Comparison key={table.title} table={table} />)
      )}
    </div>
  );
}

function Comparison({ table: { title, heads, rows } }: { readonly table: Table }): VNode {
  return (
    <Card title={title} class="comparison">
      <div class="scroller">
        <table style={{ minWidth: `${heads.length * 9.5}rem` }}>
          <thead>
            <tr>
              {heads.map((head) =>
                head ? (
                  <th key={head} scope="col">
                    {head}
                  </th>
                ) : (
                  <td key="corner" />
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map(([label, ...cells]) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                {cells.map((cell, column) => (
                  <td key={heads[column + 1]} data-value={cell === "yes" || cell === "–" ? cell : undefined}>
                    {cell.split("\n").map((line) => (
                      <Line key={line} text={line} />
                    ))}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}

/** Sets an opcode apart from the command's name after it. */
function Line({ text }: { readonly text: string }): VNode {
  const [, opcode, rest] = (subject.value === "commands" && /^(\S+)( .*)$/.exec(text)) || [];
  return (
    <div>
      {opcode ? (
        <>
          <code>{opcode}</code>
          {rest}
        </>
      ) : (
        text
      )}
    </div>
  );
}
