import { type BusEvent, type Finding, severities } from "@lcdkit/core";

/** Gathers the wire faults in some traffic as findings, where no chip does it. */
export class FaultList {
  readonly #findings = new Map<string, Finding>();

  get findings(): Finding[] {
    return [...this.#findings.values()];
  }

  take(event: BusEvent): void {
    if (event.kind !== "fault") return;
    const { subject, undo: _, count = 1, ...fault } = event.fault;
    const key = `${fault.code} ${subject}`;
    const first = this.#findings.get(key) ?? {
      ...fault,
      severity: severities[fault.code],
      ...event.at,
      count: 0,
    };
    this.#findings.set(key, { ...first, count: first.count + count });
  }
}
