import { type CommandDefinition, hex } from "@lcdkit/core";
import type { VNode } from "preact";
import type { Built } from "./draft.js";

const HUES = 6;

/** The class that gives a field the same colour in the form and in the diagram. */
export function hueOf(index: number): string {
  return `hue-${index % HUES}`;
}

export function BitDiagram({
  command,
  built,
}: {
  readonly command: CommandDefinition;
  readonly built: Built;
}): VNode {
  const { patterns, fields = [] } = command;
  return (
    <table class="bits" aria-label="Bits">
      <thead>
        <tr>
          <th scope="col">D/C</th>
          {[7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (
            <th key={bit} scope="col">
              {bit}
            </th>
          ))}
          <th scope="col">hex</th>
        </tr>
      </thead>
      <tbody>
        {built.bytes.map((byte, index) => (
          <tr key={index}>
            <td class="quiet">{Number(index >= built.message.command.length)}</td>
            {[...(patterns[index] ?? "").replaceAll(" ", "")].map((mark, position) => {
              const owner = fields.findIndex(({ letter }) => letter === mark);
              const kind = owner >= 0 ? hueOf(owner) : mark === "-" ? "ignored" : "fixed";
              return (
                <td
                  key={position}
                  class={`bit ${kind}`}
                  title={fields[owner]?.name ?? (mark === "-" ? "does not matter" : "fixed")}
                >
                  {(byte >> (7 - position)) & 1}
                  <small>{owner >= 0 || mark === "-" ? mark : ""}</small>
                </td>
              );
            })}
            <th scope="row">{hex(byte)}</th>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
