import { InputError, waveformOf } from "@lcdkit/core";
import { temperatureSvg, waveformCsv, waveformSvg, waveformVcd } from "@lcdkit/glass/plot";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

function driveOf(
  row,
  column,
  { slotsPerFrame = 2, frameRate = 50, levels = { VLCD: 3, V2: 2, V3: 1, VSS: 0 } } = {},
) {
  return {
    ...{ vlcd: 3, frameRate, slotsPerFrame, frames: row.length / slotsPerFrame, rows: 1, columns: 1 },
    levels: Object.entries(levels).map(([name, volts]) => ({ name, volts })),
    row: () => Float64Array.from(row),
    column: () => Float64Array.from(column),
  };
}

const drive = driveOf([0, 2, 3, 3], [3, 1, 0, 0]);
const output = { row: 0, column: 0 };
const textsOf = (svg) =>
  [...svg.matchAll(/<text x="([\d.]+)" y="([\d.]+)"[^>]*>([^<]*)/g)].map(([, x, y, text]) => ({
    x,
    y: Number(y),
    text,
  }));
const wordsOf = (svg) => textsOf(svg).map(({ text }) => text);
const curveOf = (svg, pen) => svg.match(new RegExp(`d="([^"]*)" class="${pen}"`))?.[1];

describe("a waveform plot", () => {
  it("names the outputs, levels and frames, and gives RMS and DC", () => {
    const svg = waveformSvg(drive, output);
    expect(wordsOf(svg)).toEqual(
      expect.arrayContaining([
        "Row 0",
        "Column 0",
        "VLCD",
        "V2",
        "V3",
        "VSS",
        "-3.00 V",
        "frame 1",
        "Time (ms)",
        "40",
      ]),
    );
    // Across the pixel: -3, 1, 3, 3.
    expect(svg).toContain(`RMS ${Math.sqrt(7).toFixed(3)} V`);
    expect(svg).toContain("DC 1.000 V");
  });

  it("steps at the slots' edges, upwards for more volts", () => {
    const [x0, y0, x1, y1, x2, y2, end] = curveOf(waveformSvg(drive, output), "row")
      .match(/[\d.]+/g)
      .map(Number);
    expect([x1, x2].map((x) => (x - x0) / (end - x0))).toEqual([0.25, 0.5]);
    expect(y2).toBeLessThan(y0);
    expect((y1 - y0) / (y2 - y0)).toBeCloseTo(2 / 3);
  });

  it("zooms to frames, and to slots within them", () => {
    const svg = waveformSvg(drive, { ...output, frames: [1, 1], slots: [1, 1] });
    expect(curveOf(svg, "row")).not.toContain("V");
    expect(wordsOf(svg)).toEqual(expect.arrayContaining(["frame 1", "30", "40"]));
    expect(wordsOf(svg)).not.toContain("29");
  });

  it.each([{ frames: [0, 2] }, { frames: [1, 0] }, { slots: [0.5, 1] }, { frames: [1, 1], slots: [0, 2] }])(
    "refuses %j",
    (zoom) => expect(() => waveformSvg(drive, { ...output, ...zoom })).toThrow(InputError),
  );

  it("keeps its labels apart, however close the levels", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(2000), fc.nat(40)), { minLength: 1, maxLength: 12 }), (slots) => {
        const [row, column] = [0, 1].map((index) => slots.map((slot) => slot[index] / 100));
        const svg = waveformSvg(driveOf(row, column, { slotsPerFrame: 1 }), output);
        const places = textsOf(svg)
          .filter(({ text }) => /^-?[\d.]+ V$/.test(text))
          .map(({ y }) => y);
        expect(places.length).toBeGreaterThanOrEqual(3);
        expect(places.slice(1).every((y, index) => y - places[index] > 13)).toBe(true);
      }),
    );
  });

  it("stays small for 100,000 slots, and still shows a pulse of one", () => {
    const slots = Array.from({ length: 100_000 }, (_, slot) => slot);
    const long = driveOf(
      slots.map((slot) => (slot === 777 ? 3 : 1)),
      slots.map((slot) => slot % 3),
      { slotsPerFrame: 100 },
    );
    const svg = waveformSvg(long, output);
    expect(svg.length).toBeLessThan(60_000);
    expect(curveOf(svg, "row").match(/V/g)).toHaveLength(2);
  });

  it("draws a display that has no voltage and no clock", () => {
    const svg = waveformSvg(driveOf([0, 0], [0, 0], { frameRate: 0 }), output);
    expect(svg).not.toMatch(/NaN|Infinity/);
    expect(wordsOf(svg)).toContain("Time (slots)");
  });

  it("keeps a title as text", () => {
    const svg = waveformSvg(drive, { ...output, title: '<script>"&\x01' });
    expect(svg).toContain("<title>&#60;script&#62;&#34;&#38; </title>");
    expect(svg).not.toContain("<script");
  });
});

describe("the slots", () => {
  const waveform = waveformOf(drive, 0, 0);

  it("as CSV are a line each", () => {
    expect(waveformCsv(waveform)).toBe(
      "slot,time_s,duration_s,row_v,column_v,pixel_v\n0,0,0.01,0,3,-3\n1,0.01,0.01,2,1,1\n2,0.02,0.01,3,0,3\n3,0.03,0.01,3,0,3\n",
    );
  });

  it("as VCD are changes of real variables, up to the end of the period", () => {
    const [header, changes] = waveformVcd(waveform).replaceAll("\n", " ").split("$enddefinitions $end ");
    expect(header).toContain(
      '$timescale 1 ns $end $scope module lcd $end $var real 64 ! row $end $var real 64 " column',
    );
    expect(changes).toBe(
      '#0 $dumpvars r0 ! r3 " r-3 % $end #10000000 r2 ! r1 " r1 % #20000000 r3 ! r0 " r3 % #40000000 ',
    );
  });

  it("have no times while the clock is stopped", () => {
    const stopped = waveformOf(driveOf([0, 0], [0, 0], { frameRate: 0 }), 0, 0);
    expect(() => waveformCsv(stopped)).toThrow(InputError);
    expect(() => waveformVcd(stopped)).toThrow("clock is stopped");
  });
});

describe("a temperature plot", () => {
  const points = [
    { temperature: 80, vlcd: 6 },
    { temperature: -40, vlcd: 10 },
  ];
  const xsOf = (curve) => curve.match(/[\d.]+(?= )/g).map(Number);

  it("marks the curve up to where it crosses the lower ceiling", () => {
    const svg = temperatureSvg(points, { title: "T", limit: 12, pumpReach: 9 });
    expect(wordsOf(svg)).toEqual(expect.arrayContaining(["limit 12.00 V", "pump's reach 9.00 V"]));
    const [left, right] = xsOf(curveOf(svg, "row"));
    expect(xsOf(svg.match(/d="([^"H]*)" class="alarm"/)[1])).toEqual([left, left + (right - left) / 4]);
  });

  it("marks nothing without a ceiling, and draws a single point", () => {
    const svg = temperatureSvg(points.slice(1), { title: "T" });
    expect(curveOf(svg, "alarm")).toBeUndefined();
    expect(svg).not.toMatch(/NaN|Infinity/);
  });
});
