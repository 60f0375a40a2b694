import type { PlayOptions, Traffic } from "@lcdkit/capture";
import type { BusSink, Finding } from "@lcdkit/core";

/** Plays some files in order as one traffic, and gives the findings about the files themselves. */
export async function playAll(
  traffics: readonly Traffic[],
  sink: BusSink,
  options: PlayOptions,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [index, traffic] of traffics.entries()) {
    if (options.stopped?.()) break;
    const onProgress = (fraction: number): void => options.onProgress?.((index + fraction) / traffics.length);
    findings.push(...(await traffic.play(sink, { ...options, onProgress })));
  }
  return findings;
}
