import { type CommandTracker, DATA_WORD } from "./command-tracker.js";

/** Words that start and end between commands, as far as the frame allows. */
export interface Segment {
  readonly words: readonly number[];
  /** The index of the first word that is sure to begin a command. */
  readonly firstCommand: number | undefined;
  /** The last word leaves no command waiting for a word with D/C low. */
  readonly endsIdle: boolean;
}

/**
 * Cuts a frame between commands into segments of at most `limit` words. A segment is longer only
 * where one command's data makes it so, and chip select may rise inside that.
 */
export function segmentsOf(words: readonly number[], tracker: CommandTracker, limit: number): Segment[] {
  const commands: number[] = [];
  for (const [index, word] of words.entries()) {
    if (!(word & DATA_WORD) && tracker.idle) commands.push(index);
    tracker.take(word);
  }
  const segments: Segment[] = [];
  let start = 0;
  let firstCommand = commands[0];
  for (const [index, command] of commands.entries()) {
    const end = commands[index + 1] ?? words.length;
    if (command === start || end - start <= limit) continue;
    const head = words.slice(start, command);
    segments.push({ words: head, firstCommand: index === 0 ? undefined : firstCommand, endsIdle: true });
    [start, firstCommand] = [command, 0];
  }
  segments.push({ words: words.slice(start), firstCommand, endsIdle: tracker.idle });
  tracker.deselect();
  return segments;
}
