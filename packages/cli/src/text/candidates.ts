import { formatChannels, type ScoredWiring } from "@lcdkit/capture";

/** A bus that a capture may hold, with a line for each part of its score. */
export function describeCandidate({ interface: name, channels, score, evidence }: ScoredWiring): string {
  const lines = evidence.map(({ points, reason }) => `${points.toFixed(1).padStart(6)}  ${reason}`);
  return [`${name} with ${formatChannels(channels)} scores ${score.toFixed(1)}:`, ...lines].join("\n");
}
