import { findingAt } from "../findings.js";
import { serves } from "../run/sent.js";
import type { Check } from "./index.js";

export const nothingDrawn: Check = ({ history, commands }, known) => {
  // With all pixels forced on, the RAM is not shown, and need not be written.
  if (history.pixelBytes > 0 || !known.some(({ code }) => code === "unwritten-ram")) return undefined;
  return {
    finding: findingAt(
      commands.findLast((sent) => serves(sent, "display-on")),
      "nothing-drawn",
      "The display is on, but no pixel was ever written. A real display shows random dots, or nothing.",
      "Send the picture. Many libraries draw into a buffer, and send it only when you call display() or sendBuffer().",
    ),
  };
};
