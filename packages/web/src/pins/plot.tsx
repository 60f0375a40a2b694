import { type Finding, formatSeconds } from "@lcdkit/core";
import type { VNode } from "preact";
import type { Mark, PinChannel, PinFrame, PlacedFinding } from "../engine/messages.js";
import { gridOf, pathOf } from "./geometry.js";

export const LANE = 22;
/** Pixels for one letter, for the code of a finding, and between two labels of the time axis. */
const LETTER = 7.2;
const LABEL = 140;
const GRID = 110;

/** The lanes above the channels. Without decoded traffic there is only the first. */
export const decodedLanes = ["Time", "Findings", "Commands", "Bytes"] as const;

interface PlotProps {
  readonly frame: PinFrame;
  readonly channels: readonly PinChannel[];
  /** Left out where no traffic was decoded. */
  readonly findings?: readonly PlacedFinding[];
  readonly edges?: Finding["edges"];
  readonly step: number;
}

/** Each mark has its step in `data-step`, for whoever handles the clicks. */
export function Plot({ frame, channels, findings, edges, step }: PlotProps): VNode {
  const { from, to, columns } = frame;
  const xOf = (time: number): number =>
    Math.max(-2, Math.min(columns + 2, ((time - from) / (to - from)) * columns));
  const top = (findings ? decodedLanes.length : 1) * LANE;
  const height = top + channels.length * LANE;
  const lane = (index: number, marks: readonly Mark[]): VNode[] =>
    marks.map((mark) => (
      <Box
        key={`${mark.from} ${mark.text}`}
        mark={mark}
        left={xOf(mark.from)}
        right={xOf(mark.to)}
        top={index * LANE}
        isCurrent={mark.step === step}
      />
    ));
  const timed = findings?.filter(({ time = Number.NaN }) => time >= from && time <= to) ?? [];
  return (
    <svg
      width={columns}
      height={height}
      role="img"
      aria-label={`The pins from ${formatSeconds(from)} to ${formatSeconds(to)}`}
    >
      {gridOf(frame, columns / GRID).map((offset) => (
        <g key={offset} class="grid" transform={`translate(${Math.round(xOf(from + offset)) + 0.5})`}>
          <path d={`M0 0V${height}`} />
          <text x={4} y={15}>
            {offset === 0 ? formatSeconds(from) : `+${formatSeconds(offset)}`}
          </text>
        </g>
      ))}
      {timed.map(({ code, message, severity, time = 0, step: at }, index) => {
        const x = xOf(time);
        // Flags that stand close together share the label of the first, beside the last.
        const near = timed
          .map((other) => xOf(other.time ?? 0) - x)
          .map((offset) => (Math.abs(offset) < LABEL ? offset : undefined));
        const isFirst = near.findIndex((offset) => offset !== undefined) === index;
        const offsets = near.filter((offset) => offset !== undefined);
        const isAtRight = x + Math.max(...offsets) > columns - LABEL;
        return (
          <g
            key={`${code} ${message}`}
            class={`flag ${severity}`}
            transform={`translate(${x} ${LANE})`}
            data-step={at}
          >
            <title>{message}</title>
            <path d="M-5 6h10l-5 10z" />
            {isFirst && (
              <text
                x={isAtRight ? Math.min(...offsets) - 9 : Math.max(...offsets) + 9}
                y={15}
                text-anchor={isAtRight ? "end" : "start"}
              >
                {code}
              </text>
            )}
          </g>
        );
      })}
      {findings && lane(2, frame.commands)}
      {findings && frame.bytes && lane(3, frame.bytes)}
      {findings && !frame.bytes && (
        <text class="remark" x={4} y={3 * LANE + 15}>
          Zoom in to see the bytes.
        </text>
      )}
      {channels.map(({ name, mask, role }, index) => (
        <path
          key={name}
          class="signal"
          data-measured={edges?.roles.some((measured) => measured === role)}
          d={pathOf(frame, mask, top + index * LANE + 4.5, top + (index + 1) * LANE - 4.5)}
        />
      ))}
      {edges && edges.to >= from && edges.from <= to && (
        <path
          class="measure"
          d={`M${xOf(edges.from)} ${top}H${xOf(edges.to)}V${height}H${xOf(edges.from)}z`}
        />
      )}
    </svg>
  );
}

interface BoxProps {
  readonly mark: Mark;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly isCurrent: boolean;
}

function Box({ mark: { text, kind, step }, left, right, top, isCurrent }: BoxProps): VNode {
  const width = Math.max(2, right - left);
  const label = [text, text.replace(/ .*/, ""), /\((.*)\)/.exec(text)?.[1]].find(
    (form) => form && form.length * LETTER <= width,
  );
  return (
    <g class="mark" data-kind={kind} data-step={step} data-current={isCurrent}>
      <title>{text}</title>
      <rect x={left} y={top + 2} width={width} height={LANE - 4} rx={3} />
      <text x={left + width / 2} y={top + 15}>
        {label}
      </text>
    </g>
  );
}
