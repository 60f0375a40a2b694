import { formatSeconds } from "@lcdkit/core";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "../parts/controls.js";
import { useSize } from "../parts/use-size.js";
import { goTo, replay, step } from "../replay/state.js";
import { moved, type Span, zoomed } from "./geometry.js";
import { decodedLanes, Plot } from "./plot.js";
import { frame, measured, overview, plotWidth, show, span } from "./state.js";

/** A pointer that moves further than this many pixels is dragging, not clicking. */
const CLICK_SLACK = 3;

function change(how: (shown: Span) => Span): void {
  if (span.value) show(how(span.value));
}

const zoomIn = (): void => change((shown) => zoomed(shown, 1 / 3));
const zoomOut = (): void => change((shown) => zoomed(shown, 3));
const showAll = (): void => show(undefined);

const keys: Readonly<Record<string, () => void>> = {
  ArrowLeft: () => change((shown) => moved(shown, -0.25)),
  ArrowRight: () => change((shown) => moved(shown, 0.25)),
  "+": zoomIn,
  "=": zoomIn,
  "-": zoomOut,
  Home: showAll,
};

function onKeyDown(event: KeyboardEvent): void {
  const action = event.ctrlKey || event.metaKey ? undefined : keys[event.key];
  if (action) event.preventDefault();
  action?.();
}

function onWheel(event: WheelEvent): void {
  event.preventDefault();
  const { left, width } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  const pixels = event.deltaMode === 0 ? 1 : 30;
  const across = event.shiftKey ? event.deltaY || event.deltaX : event.deltaX;
  if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
    change((shown) => moved(shown, (across * pixels) / width));
  else change((shown) => zoomed(shown, 2 ** ((event.deltaY * pixels) / 120), (event.clientX - left) / width));
}

/** The signals of a capture, as a logic analyser shows them. */
export function PinView(): VNode {
  const plot = useRef<HTMLDivElement>(null);
  const { width } = useSize(plot);
  useLayoutEffect(() => {
    plotWidth.value = width;
  }, [width]);
  const drag = useRef<{ x: number; start: Span; step?: string }>(undefined);
  const onPointerDown = ({ clientX, target, pointerId }: PointerEvent): void => {
    const clicked = (target as Element).closest<SVGElement>("[data-step]")?.dataset.step;
    drag.current = span.value && { x: clientX, start: span.value, step: clicked };
    plot.current?.setPointerCapture(pointerId);
  };
  const onPointerMove = ({ clientX }: PointerEvent): void => {
    const held = drag.current;
    if (!held || Math.abs(clientX - held.x) <= CLICK_SLACK) return;
    held.step = undefined;
    show(moved(held.start, (held.x - clientX) / width));
  };
  const onPointerUp = ({ type }: PointerEvent): void => {
    if (drag.current?.step && type === "pointerup") {
      measured.value = undefined;
      goTo(Number(drag.current.step));
    }
    drag.current = undefined;
  };

  const { channels = [], file } = overview.value ?? {};
  const findings = replay.value?.findings.filter((finding) => finding.file === file);
  return (
    <div class="pin-view">
      <div class="pin-tools">
        <Caption />
        <Button kind="icon" icon="minus" label="Zoom out of the pins" onClick={zoomOut} />
        <Button kind="icon" icon="plus" label="Zoom in on the pins" onClick={zoomIn} />
        <Button kind="icon" icon="fit" label="Show the whole capture" onClick={showAll} />
      </div>
      <div class="lanes">
        <ul>
          {decodedLanes.slice(0, findings ? undefined : 1).map((name) => (
            <li key={name} class="quiet">
              {name}
            </li>
          ))}
          {channels.map(({ name, role }) => (
            <li key={`pin ${name}`} title={name}>
              <bdi>{name}</bdi> {role && role !== name.toLowerCase() && <small>{role}</small>}
            </li>
          ))}
        </ul>
        <div
          ref={plot}
          class="pin-plot"
          role="application"
          aria-label="Pins. The arrow keys move the view, and plus and minus zoom."
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys, as its role says
          tabIndex={0}
          onKeyDown={onKeyDown}
          onWheel={onWheel}
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onPointerUp={onPointerUp}
          onPointerCancel={onPointerUp}
        >
          {frame.value && (
            <Plot
              frame={frame.value}
              channels={channels}
              findings={findings}
              edges={measured.value?.edges}
              step={step.value}
            />
          )}
        </div>
      </div>
    </div>
  );
}

function Caption(): VNode {
  const finding = measured.value;
  if (!overview.value) return <p class="quiet">Reading the pins…</p>;
  if (finding)
    return (
      <p class={finding.severity} role="status">
        {finding.edges && (
          <strong>
            {formatSeconds(Number((finding.edges.to - finding.edges.from).toPrecision(3)))} between the marked
            edges.
          </strong>
        )}{" "}
        {finding.message}
      </p>
    );
  const cut = overview.value.isCut
    ? " This capture is long, so only its first 50 million changes are shown."
    : "";
  return <p class="quiet">Scroll to zoom, and drag to move.{cut}</p>;
}
