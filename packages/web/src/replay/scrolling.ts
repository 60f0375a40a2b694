export const ROW_HEIGHT = 26;

/** Browsers cap an element's height; Firefox at about twice this. */
const TALLEST = 8_000_000;

/** How the scroll bar of a list stands for its rows. In a list too tall to lay out, it is only proportional. */
export interface Scrolling {
  readonly contentHeight: number;
  /** Rows that fit, with a fraction. */
  readonly rowsInView: number;
  /** The greatest row, with a fraction, that can be at the top. */
  readonly lastTop: number;
  readonly pixelsPerRow: number;
  readonly isCompressed: boolean;
}

export function scrollingOf(rows: number, viewHeight: number): Scrolling {
  const contentHeight = Math.min(rows * ROW_HEIGHT, TALLEST);
  const rowsInView = viewHeight / ROW_HEIGHT;
  const lastTop = Math.max(0, rows - rowsInView);
  const isCompressed = contentHeight === TALLEST;
  const pixelsPerRow = isCompressed ? (contentHeight - viewHeight) / lastTop : ROW_HEIGHT;
  return { contentHeight, rowsInView, lastTop, pixelsPerRow, isCompressed };
}

/** The top row that shows `row`: the least move for a neighbour, and the middle after a jump. */
export function topToShow(row: number, top: number, { rowsInView, lastTop }: Scrolling): number {
  const nearest = Math.min(row, Math.max(top, row + 1 - rowsInView));
  const wanted = Math.abs(nearest - top) > 2 ? Math.round(row - rowsInView / 2) : nearest;
  return Math.max(0, Math.min(lastTop, wanted));
}
