import type { BusSink, Chip, Edit, WireChange } from "@lcdkit/core";
import { hasPayload } from "@lcdkit/core/codec";
import { mistakes } from "../mistakes/index.js";
import { paginateRule, scoutFor } from "./paginate.js";
import { shiftRule } from "./shift.js";
import { type Rule, Splicer } from "./splicer.js";
import type { Stage } from "./stage.js";

/** Makes the edits in order, on the way to a sink. `createChip` gives a model as it is before the traffic. */
export function applyEdits(edits: readonly Edit[], createChip: () => Chip, sink: BusSink): Required<Stage> {
  const stages: Stage[] = [];
  for (const edit of edits.toReversed()) stages.unshift(stageOf(edit, createChip, stages[0]?.take ?? sink));
  return {
    take: stages[0]?.take ?? sink,
    end(): void {
      for (const stage of stages) stage.end?.();
    },
  };
}

/** The edits that are made before there are bytes: they change how the pins are read. */
export function wireChangeOf(edits: readonly Edit[]): WireChange | undefined {
  const changes = edits.flatMap((edit) => (edit.action === "rewire" ? [edit.change] : []));
  return changes.length > 0 ? Object.assign({}, ...changes) : undefined;
}

export function readdress(from: number, to: number, sink: BusSink): Stage {
  return {
    take: (event) =>
      sink(event.kind === "i2c-start" && event.address === from ? { ...event, address: to } : event),
  };
}

function stageOf(edit: Edit, createChip: () => Chip, sink: BusSink): Stage {
  switch (edit.action) {
    case "rewire":
      return { take: sink };
    case "skip-reset": {
      let pulse = 0;
      return {
        take(event): void {
          if (event.kind !== "reset" || pulse++ !== edit.pulse) sink(event);
        },
      };
    }
    case "readdress":
      return readdress(edit.from, edit.to, sink);
    case "undo": {
      const mistake = mistakes.find(({ name }) => name === edit.mistake);
      if (!mistake) throw new RangeError(`There is no mistake called "${edit.mistake}".`);
      return mistake.undo(sink, createChip);
    }
    case "append":
      return new Splicer(createChip(), () => undefined, edit.steps, sink);
    case "insert":
      return new Splicer(createChip(), insertRule(edit), [], sink);
    case "replace":
      return new Splicer(createChip(), replaceRule(edit), [], sink);
    case "paginate": {
      const chip = createChip();
      return new Splicer(scoutFor(edit, chip), paginateRule(chip.spec, edit), [], sink);
    }
    case "shift": {
      const scout = createChip();
      return new Splicer(scout, shiftRule(scout.spec, edit), [], sink);
    }
  }
}

function insertRule({ before, steps, offset = 0 }: Extract<Edit, { action: "insert" }>): Rule {
  const bytesLeft = new Map(before.map((index) => [index, offset]));
  return ({ index, command }) => {
    const left = bytesLeft.get(index);
    if (left === undefined) return undefined;
    const length = hasPayload(command) ? command.data.length : 0;
    if (left > 0 && left >= length) {
      bytesLeft.set(index, left - length);
      return undefined;
    }
    bytesLeft.delete(index);
    return left > 0 ? { cuts: [{ offset: left, steps }] } : { before: steps };
  };
}

function replaceRule(edit: Extract<Edit, { action: "replace" }>): Rule {
  let isLeavingOut = false;
  return ({ command, bytes, index }) => {
    // The data that follows a command goes with it.
    if (isLeavingOut && (command.name === "stray" || (hasPayload(command) && command.continued)))
      return { instead: [] };
    const matches =
      command.name === edit.command && index === (edit.index ?? index) && bytes.join() === edit.bytes.join();
    isLeavingOut = matches && edit.steps.length === 0;
    return matches ? { instead: edit.steps } : undefined;
  };
}
