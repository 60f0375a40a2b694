import type { VNode } from "preact";
import { Icon } from "../parts/icon.js";
import { forThePage } from "../parts/words.js";
import { problem, replay } from "./state.js";

/** What the person sees, and why. It leads the page. */
export function Verdict(): VNode | null {
  if (!replay.value) return null;
  const { verdict, findings } = replay.value;
  const worst = (["error", "warning"] as const).find((severity) =>
    findings.some((finding) => finding.severity === severity),
  );
  return (
    <section
      class={`answer ${worst ?? "good"}`}
      aria-label="Verdict"
      aria-live="polite"
      data-stale={problem.value !== undefined}
    >
      <Icon name={worst ?? "good"} />
      <p>{forThePage(verdict)}</p>
    </section>
  );
}
