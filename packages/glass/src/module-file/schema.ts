import { strokeNames } from "@lcdkit/core/segments";
import { z } from "zod";
import { colourOrders, rowOrders } from "../module.js";
import { modulePresets } from "../presets/index.js";
import { MAX_SIDE } from "../segments/faults.js";
import { type IconShape, iconShapes } from "../segments/icon-shapes.js";

const output = z.int().min(0).max(999);
const length = z.number().min(2).max(MAX_SIDE);
const coordinate = z.number().min(-MAX_SIDE).max(MAX_SIDE);
const name = z
  .string()
  .min(1)
  .max(60)
  .refine((value) => !/\p{Cc}/u.test(value), "a name is one line of plain text");
const colour = z.string().regex(/^#[0-9a-fA-F]{6}$/, 'a colour is written as "#rrggbb"');
const volts = z.number().positive().max(30);
const driftHint = "a drift is in volts a degree, from -0.1 to 0.1; -4 mV is -0.004";
const drift = z.number().min(-0.1, driftHint).max(0.1, driftHint);
const strokes = [...new Set(Object.values(strokeNames).flat())];

const address = {
  segment: output.describe("The segment output: 0 is S0."),
  backplane: output.describe("The backplane output: 0 is BP0."),
};

const position = {
  x: coordinate
    .optional()
    .describe("The left edge, in pixels at scale 1. By default, after the shape before."),
  y: coordinate
    .optional()
    .describe("The top edge, in pixels at scale 1. By default, that of the shape before."),
};

const digits = z.strictObject({
  style: z.enum(["7-segment", "14-segment"]).default("7-segment"),
  wiring: z
    .array(
      z
        .array(z.enum([...strokes, "x"]))
        .min(1)
        .max(64),
    )
    .min(1)
    .max(64)
    .optional()
    .describe(
      "The strokes: a row for each backplane, a column for each segment output, x where there is none.",
    ),
  segment: output.optional().describe("The segment output of the wiring's first column; 0 by default."),
  strokes: z
    .partialRecord(z.enum(strokes), z.strictObject(address))
    .optional()
    .describe("The outputs of each stroke, for a digit that no table fits."),
  count: z.int().min(1).max(200).default(1).describe("This many digits, wired alike, from left to right."),
  step: z
    .int()
    .min(-999)
    .max(999)
    .optional()
    .describe("Segment outputs from one digit to the next; by default, as many as one digit spans."),
  ...position,
  height: z.number().min(12).max(MAX_SIDE).optional().describe("By default that of the digit before, or 24."),
});

const icon = z.strictObject({
  name: name.describe("What it reads as while it is on."),
  ...address,
  shape: z
    .enum(Object.keys(iconShapes) as IconShape[])
    .optional()
    .describe("A built-in shape. By default the one that has the icon's name, else a dot."),
  path: z.string().max(10_000).optional().describe("An outline as SVG path data, at any size."),
  after: z.int().min(0).optional().describe("Sets the icon in the line of digits, after this many of them."),
  ...position,
  width: length.optional().describe("By default the shape keeps its proportions."),
  height: length.optional().describe("8 by default; among digits, in proportion to them."),
});

export const moduleSchema = z
  .strictObject({
    $schema: z.string().optional().describe("For editors; it has no effect."),
    version: z.literal(1).describe("The version of this format."),
    name: name.optional().describe("By default, the name of the file."),
    extends: z
      .enum(Object.keys(modulePresets))
      .optional()
      .describe("A preset that gives every key that is left out."),
    chip: name.optional().describe("The chip that is taken when nothing else names one."),
    variant: name.optional().describe("The variant of the chip, by its name on the chip's reference page."),
    kind: z.enum(["colour", "monochrome", "segment"]).optional().describe("Refuses any other kind of chip."),
    window: z
      .strictObject({
        x: output.default(0),
        y: output.default(0),
        width: z.int().min(1),
        height: z.int().min(1),
      })
      .optional()
      .describe("The chip's pixels that the panel shows."),
    rowOrder: z
      .enum(rowOrders)
      .optional()
      .describe("Interleaved rows are wired in turn to the first and the second half of the row outputs."),
    reversedRows: z
      .array(z.tuple([output, output]))
      .optional()
      .describe("Blocks of row outputs, each as [first, last], that are wired in reverse order."),
    orientation: z
      .strictObject({
        rotation: z.literal([0, 90, 180, 270]).optional().describe("Degrees clockwise, after the mirrors."),
        mirrorX: z.boolean().optional().describe("Swaps left and right."),
        mirrorY: z.boolean().optional().describe("Swaps top and bottom."),
      })
      .optional(),
    colourOrder: z
      .enum(colourOrders)
      .optional()
      .describe("The filters over a pixel's outputs, lowest first."),
    polarity: z
      .enum(["positive", "negative"])
      .optional()
      .describe("A pixel that is on is dark on a positive panel, and bright on a negative one."),
    inverts: z.boolean().optional().describe("The panel shows the opposite of each level, as IPS panels do."),
    tint: z
      .strictObject({ dark: colour, bright: colour })
      .optional()
      .describe("The darkest and the brightest that the panel gets."),
    dividerRatio: z
      .number()
      .min(1)
      .max(100)
      .optional()
      .describe("The ratio of the resistor divider that sets the LCD voltage, on a chip that needs one."),
    crystal: z
      .strictObject({
        threshold: volts.describe("RMS volts at which it has turned by 10%, at 25 C."),
        saturation: volts.describe("RMS volts at which it has turned by 90%, at 25 C."),
        thresholdDrift: drift.optional().describe("Volts for each degree above 25 C."),
        saturationDrift: drift
          .optional()
          .describe("By default, saturation keeps its ratio to the threshold."),
      })
      .optional()
      .describe("The liquid crystal. Without one the panel is ideal."),
    segments: z
      .strictObject({
        digits: z.array(digits).max(200).optional().describe("From left to right."),
        icons: z.array(icon).max(1000).optional(),
        wrap: z.int().min(1).optional().describe("The digits carry on below after this many."),
      })
      .optional()
      .describe("Which outputs light which shape on a segment panel."),
  })
  .meta({ title: "lcdkit module", description: "The display panel that a chip drives." });

export type ModuleFile = z.output<typeof moduleSchema>;
export type DigitGroup = z.output<typeof digits>;

/** The JSON Schema of module files, which gives editors completion. */
export function moduleJsonSchema(): Record<string, unknown> {
  return z.toJSONSchema(moduleSchema, { io: "input", target: "draft-7" });
}
