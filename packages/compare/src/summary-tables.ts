import { formatSeconds, interfaceNames, type Purpose, purposes, type Span } from "@lcdkit/core";
import type { ChipSummary, InterfaceSummary } from "./summary.js";
import type { Table } from "./table.js";

type Row = readonly [label: string, cell: (summary: ChipSummary) => string | undefined];

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

function spanText(span: Span | undefined, unit: string): string | undefined {
  // A chip with no LCD voltage has the range 0 to 0.
  return span?.[1] ? `${span[0]} to ${span[1]} ${unit}` : undefined;
}

function speedText({ topSpeed, frameSeconds }: InterfaceSummary): string {
  if (!topSpeed || !frameSeconds) return "yes";
  const speed = topSpeed >= 1e6 ? `${rounded(topSpeed / 1e6)} MHz` : `${rounded(topSpeed / 1e3)} kHz`;
  return `${speed}, ${formatSeconds(rounded(frameSeconds))}`;
}

/** One row for each chip, which stays readable however many there are. */
export function overviewTable(summaries: readonly ChipSummary[]): Table {
  return {
    title: "Chips",
    heads: ["chip", "kind", "pixels", "interfaces", "also known as"],
    rows: summaries.map(({ title, geometry, interfaces, soldAs = [] }) => [
      title,
      geometry.oled ? "OLED" : geometry.kind,
      `${geometry.width} x ${geometry.height}`,
      interfaces.map(({ name }) => name).join(" "),
      soldAs.join(", "),
    ]),
  };
}

/** The chips side by side. A row that no chip has is left out. */
export function summaryTables(summaries: readonly ChipSummary[]): Table[] {
  const table = (title: string, rows: readonly Row[]): Table => ({
    title,
    heads: ["", ...summaries.map((summary) => summary.title)],
    rows: rows
      .filter(([, cell]) => summaries.some(cell))
      .map(([label, cell]) => [label, ...summaries.map((summary) => cell(summary) ?? "–")]),
  });
  const registerNames = summaries.flatMap(({ afterReset }) => Object.keys(afterReset.registers));
  const shared =
    summaries.length === 1
      ? registerNames
      : registerNames.filter((name, index) => registerNames.indexOf(name) < index);
  return [
    table("Display", [
      ["kind", ({ geometry }) => geometry.kind],
      ["pixels", ({ geometry }) => `${geometry.width} x ${geometry.height}`],
      ["RAM", ({ geometry }) => `${geometry.ramWidth} x ${geometry.ramHeight}`],
      ["colours in RAM", ({ colours }) => String(colours)],
      ["drive", ({ drive }) => drive],
    ]),
    table(
      "Interfaces: the top speed, and the time for a full frame at that speed",
      interfaceNames.map((name) => [
        name,
        ({ interfaces }) => interfaces.filter((entry) => entry.name === name).map(speedText)[0],
      ]),
    ),
    table("Operating ranges", [
      ["logic supply", ({ ratings }) => spanText(ratings.logic, "V")],
      ["pump supply", ({ ratings }) => spanText(ratings.pump, "V")],
      ["LCD voltage", ({ ratings }) => spanText(ratings.vlcd, "V")],
      ["temperature", ({ ratings }) => spanText(ratings.temperature, "C")],
    ]),
    table(
      "Features",
      Object.entries(purposes).map(([purpose, label]) => [
        label,
        ({ features }) => (features.includes(purpose as Purpose) ? "yes" : undefined),
      ]),
    ),
    table("After reset", [
      ["blank because of", ({ afterReset }) => afterReset.blankBecause.join(", ")],
      ["frame rate", ({ afterReset }) => `${rounded(afterReset.frameRate)} Hz`],
      ...[...new Set(shared)].map(
        (name): Row => [
          name,
          ({ afterReset: { registers } }) =>
            name in registers ? String(registers[name] ?? "undefined") : undefined,
        ],
      ),
    ]),
  ];
}
