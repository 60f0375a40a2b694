import { InputError } from "@lcdkit/core";
import { type Block, distinctNames, type Recording } from "../pins/recording.js";
import type { Channels } from "../roles.js";
import type { ByteSource } from "../source.js";
import { textBlocks } from "../text-blocks.js";
import { VcdBody } from "./body.js";
import { readVcdHeader } from "./header.js";

/** A value change dump, from a logic analyser or a simulator. */
export async function openVcd(source: ByteSource, named: Channels = {}): Promise<Recording> {
  const header = await readVcdHeader(source, Object.values(named).filter(Boolean));
  const { channels, tick, sampleRate } = header;
  if (channels.length === 0)
    throw new InputError("the VCD file declares no logic channels", { file: source.name });

  async function* blocksOf(body: VcdBody): AsyncGenerator<Block> {
    for await (const text of textBlocks(source, () => body.place())) {
      body.push(text);
      yield body.changes.block(body.time, text.offset);
    }
    body.end();
    yield body.changes.block(body.time, source.size ?? 0);
  }

  return {
    format: "vcd",
    source,
    names: distinctNames(channels.map(({ name }) => name)),
    aliases: channels.map(({ aliases }) => aliases),
    tick,
    rounding: 1,
    sampleRate,
    tap: (tapped) => ({
      masks: tapped.map((_, index) => 1 << index),
      blocks: blocksOf(new VcdBody(source.name, header, tapped)),
    }),
  };
}
