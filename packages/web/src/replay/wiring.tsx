import type { Channels, Role } from "@lcdkit/capture";
import { type InterfaceName, interfaceNames } from "@lcdkit/core";
import { pinsOf } from "@lcdkit/core/wire";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Settings } from "../engine/messages.js";
import { Button, Select } from "../parts/controls.js";
import { interfaceTitles } from "../parts/words.js";
import { change } from "./state.js";

/** A bus can be read without these. */
const optionalRoles: readonly Role[] = ["cs", "reset", "rd", "rw", "miso"];

const found = [undefined, "Detect"] as const;

interface Props {
  /** All of the capture's channels. */
  readonly channels: readonly string[];
  readonly start: Settings["wiring"];
}

export function WiringChooser({ channels, start }: Props): VNode {
  const [name, setName] = useState<InterfaceName | undefined>(start?.interface);
  const [chosen, setChosen] = useState<Channels>(start?.channels ?? {});
  // A table that an analyser has already decoded has an interface, but no channels.
  const roles = name && channels.length > 0 ? pinsOf(name) : [];

  /** A channel can have one role only, so the role that had it goes back to being detected. */
  const assign = (role: Role, channel: string | undefined): void => {
    const others = Object.entries(chosen).filter(([, other]) => other !== channel || other === "none");
    setChosen({ ...Object.fromEntries(others), [role]: channel });
  };
  const apply = (): void => {
    const used = roles.flatMap((role) => (chosen[role] === undefined ? [] : [[role, chosen[role]]]));
    change({ wiring: { interface: name, channels: Object.fromEntries(used) } });
  };
  return (
    <fieldset class="wiring" aria-label="Channels">
      <Select<InterfaceName | undefined>
        label="Interface"
        value={name}
        options={[found, ...interfaceNames.map((known) => [known, interfaceTitles[known]] as const)]}
        onChange={setName}
      />
      {roles.map((role) => (
        <Select<string | undefined>
          key={role}
          label={role}
          value={chosen[role]}
          options={[
            found,
            ...(optionalRoles.includes(role) ? [["none", "Not captured"] as const] : []),
            ...channels.map((channel) => [channel, channel] as const),
          ]}
          onChange={(channel) => assign(role, channel)}
        />
      ))}
      <Button label="Use this wiring" kind="primary" onClick={apply} />
    </fieldset>
  );
}
