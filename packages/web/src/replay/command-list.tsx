import { formatSeconds, hexBytes, type Severity } from "@lcdkit/core";
import { describeEntry, type ListingEntry } from "@lcdkit/replay";
import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { engine } from "../engine/client.js";
import { firstIndex } from "../engine/storage.js";
import { useSize } from "../parts/use-size.js";
import { measured } from "../pins/state.js";
import { matches } from "./command-search.js";
import { ROW_HEIGHT, scrollingOf, topToShow } from "./scrolling.js";
import { goTo, replay, step } from "./state.js";
import { follow } from "./views.js";

/** Rows are fetched in blocks, with one to spare on each side, so that most scrolling needs no wait. */
const BLOCK = 128;
const BYTES_SHOWN = 4;

/** The row at the top of the list, with a fraction. */
const top = signal(0);
const block = computed(() => Math.floor(top.value / BLOCK));

/** The row of the listing at a position in the list, which a search may have thinned out. */
function rowAt(position: number): number {
  return matches.value?.[position] ?? position;
}

const length = computed(() => matches.value?.length ?? replay.value?.steps ?? 0);

const fetched = follow(() => {
  if (!replay.value) return undefined;
  const first = Math.max(0, block.value - 1) * BLOCK;
  const rows = Array.from({ length: Math.min(3 * BLOCK, length.value - first) }, (_, index) =>
    rowAt(first + index),
  );
  return async () => new Map((await engine.entries(rows)).map((entry, index) => [rows[index], entry]));
});

function select(position: number): void {
  measured.value = undefined;
  if (length.value > 0) goTo(rowAt(Math.max(0, Math.min(length.value - 1, position))) + 1);
}

/** Draws only the rows that are in view. */
export function CommandList(): VNode {
  const list = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(list);
  const rows = length.value;
  const scrolling = scrollingOf(rows, height);
  const { lastTop, pixelsPerRow, rowsInView } = scrolling;
  const scrollTo = (row: number): void => {
    top.value = Math.max(0, Math.min(lastTop, row));
    list.current?.scrollTo({ top: top.value * pixelsPerRow });
  };
  const current = step.value - 1;
  const position = firstIndex(rows, (index) => rowAt(index) > current) - 1;
  useLayoutEffect(() => scrollTo(topToShow(position, top.value, scrolling)), [position, rows, width, height]);

  const onScroll = (): void => {
    const pixels = list.current?.scrollTop ?? 0;
    // A pixel of a compressed bar may be several rows, so the echo of `scrollTo` must not count.
    if (Math.abs(pixels - top.value * pixelsPerRow) > 1) top.value = Math.min(lastTop, pixels / pixelsPerRow);
  };
  const onWheel = (event: WheelEvent): void => {
    if (!scrolling.isCompressed) return;
    event.preventDefault();
    scrollTo(top.value + event.deltaY / (event.deltaMode === 0 ? ROW_HEIGHT : 1));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const page = Math.floor(rowsInView) - 1;
    const moves: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -rows,
      End: rows,
    };
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    select(position + move);
  };
  const onClick = ({ target }: MouseEvent): void => {
    const clicked = (target as Element).closest("[role=option]")?.ariaPosInSet;
    if (clicked) select(Number(clicked) - 1);
  };

  const first = Math.floor(top.value);
  const visible = Array.from({ length: Math.min(Math.ceil(rowsInView) + 1, rows - first) }, (_, index) =>
    rowAt(first + index),
  );
  return (
    <div
      ref={list}
      class="commands"
      role="listbox"
      aria-label="Commands"
      aria-activedescendant={visible.includes(current) ? `row-${current}` : undefined}
      tabIndex={0}
      data-timed={replay.value?.inputs.some((input) => input.interface)}
      onScroll={onScroll}
      onWheel={onWheel}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <div style={{ height: `${scrolling.contentHeight}px` }}>
        <div class="window" style={{ height: `${Math.min(height, scrolling.contentHeight)}px` }}>
          <div style={{ transform: `translateY(${Math.round((first - top.value) * ROW_HEIGHT)}px)` }}>
            {visible.map((row, index) => (
              <Row
                key={row}
                row={row}
                position={first + index}
                rows={rows}
                offset={Math.sign(row - current)}
                entry={fetched.value?.get(row)}
                severity={replay.value?.findings.find((finding) => finding.step === row + 1)?.severity}
              />
            ))}
          </div>
        </div>
      </div>
    </div>
  );
}

interface RowProps {
  readonly row: number;
  readonly position: number;
  readonly rows: number;
  /** Below 0 for a row that has been played, 0 for the present one. */
  readonly offset: number;
  readonly entry?: ListingEntry;
  readonly severity?: Severity;
}

function Row({ row, position, rows, offset, entry, severity }: RowProps): VNode {
  const bytes = entry?.bytes ?? [];
  const detail = entry && describeEntry(entry);
  return (
    <div
      id={`row-${row}`}
      class={`row ${severity ?? ""}`}
      role="option"
      tabIndex={-1}
      aria-selected={offset === 0}
      aria-posinset={position + 1}
      aria-setsize={rows}
      data-kind={entry?.kind}
      data-ahead={offset > 0}
      // The list keeps the focus, because a row that scrolls away would take it along.
      onFocus={({ currentTarget }) =>
        currentTarget.closest<HTMLElement>("[role=listbox]")?.focus({ preventScroll: true })
      }
    >
      <span class="place" title={entry?.file}>
        {entry?.line ?? (entry?.time !== undefined && formatSeconds(entry.time))}
      </span>
      <span class="bytes">
        {bytes.length > BYTES_SHOWN ? `${hexBytes(bytes.slice(0, BYTES_SHOWN - 1))} …` : hexBytes(bytes)}
      </span>
      <span class="name">{entry?.name}</span>
      <span class="detail" title={detail}>
        {detail}
      </span>
    </div>
  );
}
