import { formatVolts } from "@lcdkit/core";
import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { View } from "../engine/messages.js";
import { Button, Card, Switch } from "../parts/controls.js";
import { PictureCanvas } from "../parts/picture.js";
import { useSize } from "../parts/use-size.js";
import { PixelMap, type Spot } from "./picking.js";
import { PixelReadout } from "./pixel.js";
import { definition, panel, pixel, problem, replay } from "./state.js";
import { look, room, view, zoom } from "./views.js";

/** Made only once a pixel is picked. The RAM look has none: its cells are not outputs. */
const pixelMap = computed((): PixelMap | undefined =>
  replay.value && definition.value && look.value !== "ram"
    ? new PixelMap(definition.value, { look: look.value, module: replay.value.module })
    : undefined,
);

const directions: Readonly<Record<string, readonly [across: number, down: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const LARGEST_ZOOM = 8;

export function Glass(): VNode {
  const stage = useRef<HTMLDivElement>(null);
  const size = useSize(stage);
  useLayoutEffect(() => {
    if (size.width > 0)
      room.value = { width: size.width * devicePixelRatio, height: size.height * devicePixelRatio };
  }, [size]);
  const scroller = useRef<HTMLDivElement>(null);
  /** What is in the middle of the view stays there. */
  const zoomBy = (factor: number): void => {
    const box = scroller.current;
    if (!box) return;
    const across = (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth;
    const down = (box.scrollTop + box.clientHeight / 2) / box.scrollHeight;
    zoom.value *= factor;
    requestAnimationFrame(() =>
      box.scrollTo(
        across * box.scrollWidth - box.clientWidth / 2,
        down * box.scrollHeight - box.clientHeight / 2,
      ),
    );
  };
  const shown = view.value;
  const looks = [
    ["glass", "Glass"],
    ["pixels", "Pixels"],
    ["raw", "Raw"],
    ["ram", "RAM"],
  ] as const;
  return (
    <Card
      title="Display"
      class="glass"
      tools={
        <div class="group tight">
          <Button
            kind="icon"
            icon="minus"
            label="Zoom out"
            disabled={zoom.value <= 1}
            onClick={() => zoomBy(1 / 2)}
          />
          <Button
            kind="icon"
            icon="plus"
            label="Zoom in"
            disabled={zoom.value >= LARGEST_ZOOM}
            onClick={() => zoomBy(2)}
          />
          <Switch
            label="Look"
            value={look.value}
            options={looks}
            onChange={(value) => {
              look.value = value;
            }}
          />
        </div>
      }
    >
      <div class="stage" ref={stage} data-stale={problem.value !== undefined}>
        <div class="pan" ref={scroller} data-zoomed={zoom.value > 1}>
          {shown ? <Screen view={shown} /> : <p>{problem.value ? "There is nothing to show yet." : ""}</p>}
        </div>
        {shown?.cureOf !== undefined && <p class="badge changed">After the cure</p>}
      </div>
      {shown && <Readouts view={shown} />}
      {shown && <PixelReadout />}
    </Card>
  );
}

function pick(spot: Spot | undefined): void {
  if (!spot) return;
  if (!pixel.value && replay.value?.hasDrive) panel.value = "waveform";
  pixel.value = { x: spot.x, y: spot.y, channel: pixel.value?.channel ?? 0 };
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.key === "Escape") pixel.value = undefined;
  const direction = directions[event.key];
  const map = direction || event.key === "Enter" || event.key === " " ? pixelMap.value : undefined;
  if (!map) return;
  event.preventDefault();
  let spot = pixel.value && map.find(pixel.value);
  for (let left = event.shiftKey ? 8 : 1; spot && direction && left > 0; left--)
    spot = map.beside(spot, ...direction);
  pick(spot ?? map.at(map.width / 2, map.height / 2));
}

function onClick(event: MouseEvent): void {
  const map = pixelMap.value;
  const { left, top, width, height } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  pick(map?.at(((event.clientX - left) / width) * map.width, ((event.clientY - top) / height) * map.height));
}

function Screen({ view: { picture, look: shownLook, step } }: { readonly view: View }): VNode {
  const map = pixel.value && pixelMap.value;
  const box = pixel.value && map?.find(pixel.value)?.box;
  return (
    <div
      class="screen"
      data-look={shownLook}
      style={{ width: `${(picture.width * zoom.value) / devicePixelRatio}px` }}
    >
      <PictureCanvas
        picture={picture}
        data-step={step}
        tabIndex={0}
        aria-label="The picture. Arrow keys pick a pixel."
        onKeyDown={onKeyDown}
        onClick={onClick}
      />
      {map && box && (
        <div
          class="marker"
          style={{
            left: `${(box.x / map.width) * 100}%`,
            top: `${(box.y / map.height) * 100}%`,
            width: `${(box.width / map.width) * 100}%`,
            height: `${(box.height / map.height) * 100}%`,
          }}
        />
      )}
    </div>
  );
}

function Readouts({ view: { display, text } }: { readonly view: View }): VNode {
  const figures = [
    ["Chip", definition.value?.spec.title],
    [
      "Display",
      <span key="lamp" class="lamp" data-on={display.on}>
        {display.on ? "on" : "not on"}
      </span>,
    ],
    ...(replay.value?.hasDrive ? [["VLCD", formatVolts(display.vlcd)] as const] : []),
    ["Frame rate", `${Number(display.frameRate.toFixed(1))} Hz`],
    ...(text ? [["Reads", text] as const] : []),
  ] as const;
  return (
    <dl class="readouts">
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
