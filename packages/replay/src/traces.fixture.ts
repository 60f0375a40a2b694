import { sourceOf } from "@lcdkit/capture";
import { hexBytes } from "@lcdkit/core";
import { replay } from "@lcdkit/replay";

export const trace = (text, name = "a.trace") => sourceOf(text.replaceAll(" / ", "\n"), name);
export const played = (text, options) => replay([trace(text)], options);

/** Bytes that are not all alike, as a picture's are. */
export const pattern = (length) => hexBytes(Array.from({ length }, (_, index) => (index * 7 + 1) % 251));

/** A Nokia 5110 start-up, and a whole frame from the top left. */
export const nokiaStart = "chip pcd8544 / reset / cmd 21 C0 06 13 20 0C";
export const nokiaFrame = `cmd 40 80 / data ${pattern(504)}`;

export const problemsOf = (session) =>
  session
    .findings()
    .filter(({ severity }) => severity !== "info")
    .map(({ code, because }) => (because ? `${code} because ${because}` : code));
