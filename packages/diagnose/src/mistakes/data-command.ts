import { hasKind, type Mistake } from "./mistake.js";

export const dataCommandInverted: Mistake = {
  name: "data-command-inverted",
  code: "data-command-line",
  isPossible: (events) => hasKind(events, "data"),
  undo: (sink) => ({
    take(event): void {
      if (event.kind === "command") sink({ ...event, kind: "data" });
      else sink(event.kind === "data" ? { ...event, kind: "command" } : event);
    },
  }),
  message: () =>
    "The D/C signal is inverted: it is high for commands and low for data. The chip takes each for the other.",
  cure: "Make D/C low (0) for commands and high (1) for data.",
};
