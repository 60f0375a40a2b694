import { InputError } from "@lcdkit/core";
import { type PinName, pinNames } from "@lcdkit/core/wire";
import { quote } from "./text-blocks.js";

/** What a channel of a capture is wired to. `miso` is the line on which a serial chip answers. */
export type Role = PinName | "miso";
export const roles: readonly Role[] = [...pinNames, "miso"];

/** The name of the channel in each role. `none` says that the capture has no such channel. */
export type Channels = Partial<Record<Role, string>>;

/** What the pins are called on modules and in sketches. */
const otherNames: Partial<Record<Role, readonly string[]>> = {
  clk: ["sck", "sclk", "clock"],
  data: ["mosi", "din", "sdi", "sdin", "copi"],
  cs: ["ce", "sce", "ss", "select"],
  dc: ["d/c", "a0", "rs", "cd"],
  reset: ["rst", "res"],
  rw: ["r/w"],
  miso: ["sdo", "sdout", "dout", "cipo"],
};

/** Reads `clk=D0,data=Channel 1`. */
export function parseChannels(text: string): Channels {
  const channels: Channels = {};
  for (const item of text.split(",").filter((part) => part.trim() !== "")) {
    const [, key = "", name = ""] = /^([^=]*)=(.*)$/s.exec(item) ?? [];
    const typed = key.trim().toLowerCase();
    const role = roles.find((known) => known === typed || otherNames[known]?.includes(typed));
    if (name.trim() === "")
      throw new InputError(`--channels takes ROLE=NAME, as in clk=D0, not ${quote(item)}`);
    if (!role)
      throw new InputError(`--channels has no role ${quote(key.trim())}; the roles are ${roles.join(", ")}`);
    if (channels[role]) throw new InputError(`--channels gives the role ${role} twice`);
    channels[role] = name.trim();
  }
  return channels;
}

/** The reverse of `parseChannels`. */
export function formatChannels(channels: Channels): string {
  return roles.flatMap((role) => (channels[role] ? [`${role}=${channels[role]}`] : [])).join(",");
}
