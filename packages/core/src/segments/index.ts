// Segment glasses: which outputs light which shape, and the characters that digits can show.
export { characterOf, strokesOf } from "./font.js";
export {
  type DigitStyle,
  type SegmentAddress,
  type SegmentDigit,
  type SegmentIcon,
  type SegmentLayout,
  type Stroke,
  strokeNames,
} from "./layout.js";
