import {
  chipNamed,
  commandTable,
  opcodeTable,
  overviewTable,
  Porting,
  splitTable,
  summarise,
  summaryTables,
  tablesToCsv,
  tablesToMarkdown,
} from "@lcdkit/compare";
import { describe, expect, it } from "vitest";
import { eventsOf } from "./traffic.fixture.js";

const [pcf8833, pcf8813, pcf8811] = ["pcf8833", "pcf8813", "pcf8811"].map((name) => chipNamed(name));
const rowOf = (table, label) => table.rows.find(([first]) => first === label)?.slice(1);

describe("side by side", () => {
  it("times a full PCF8833 frame: 26136 bytes and 7 of commands, 9 clocks of 150 ns each", async () => {
    const { interfaces, colours } = await summarise(pcf8833);
    expect(colours).toBe(4096);
    expect(interfaces[0]).toMatchObject({ name: "serial9", frameBytes: 26143 });
    expect(interfaces[0].frameSeconds).toBeCloseTo(26143 * 9 * 150e-9, 9);
  });

  it("marks what a chip lacks, and leaves out what all lack", async () => {
    const [display, , , features] = summaryTables(await Promise.all([pcf8833, pcf8813].map(summarise)));
    expect(rowOf(display, "pixels")).toEqual(["132 x 132", "102 x 68"]);
    expect(rowOf(features, "Map colours")).toEqual(["yes", "–"]);
    expect(rowOf(features, "Show each line twice")).toBeUndefined();
  });

  it("gives each chip one row of the overview, and an OLED no LCD voltage", async () => {
    const summaries = await Promise.all(["pcd8544", "ssd1306"].map((name) => summarise(chipNamed(name))));
    expect(rowOf(overviewTable(summaries), "PCD8544")).toEqual([
      "monochrome",
      "84 x 48",
      "spi4",
      expect.stringContaining("Nokia 5110"),
    ]);
    expect(rowOf(summaryTables(summaries)[2], "LCD voltage")).toEqual(["6 to 9 V", "–"]);
  });

  it("cuts a wide table into even parts, each without its empty rows", () => {
    const parts = splitTable(
      {
        title: "T",
        heads: ["", ..."abcde"],
        rows: [
          ["x", ..."1––––"],
          ["y", ..."12345"],
        ],
      },
      4,
    );
    expect(
      parts.map(({ title, heads, rows }) => [title, heads.join(""), rows.map((row) => row.join(""))]),
    ).toEqual([
      ["T (1 of 2)", "abc", ["x1––", "y123"]],
      ["T (2 of 2)", "de", ["y45"]],
    ]);
  });

  it("lines up how each chip inverts the picture", () => {
    const [first, second] = rowOf(commandTable([pcf8833, pcf8811]), "Invert the picture");
    expect(first).toMatch(/^20 \w+\n21 \w+$/);
    expect(second).toBe("1010011e setInverted");
  });

  it("shows a byte that does unrelated things, and not one that does the same", () => {
    const table = opcodeTable([pcf8833, pcf8813]);
    expect(rowOf(table, "2C")).toEqual(["writeRam", "setFunction"]);
    expect(rowOf(table, "00")).toBeUndefined();
  });

  it("keeps text as text in CSV and Markdown", () => {
    const tables = [
      {
        title: "T",
        heads: ["a", "b"],
        rows: [
          ["=1+1", '<b>|"x",'],
          ["-40", "-40 to 85"],
        ],
      },
    ];
    expect(tablesToCsv(tables)).toBe(`table,a,b\r\nT,'=1+1,"<b>|""x"","\r\nT,-40,'-40 to 85\r\n`);
    expect(tablesToMarkdown(tables)).toContain('| =1+1 | \\<b\\>\\|"x", |');
  });
});

describe("porting", () => {
  const port = (from, to, trace) => {
    const chip = from.create();
    const porting = new Porting(chip, to);
    chip.transfer(eventsOf(trace));
    return porting.commands();
  };

  it("says what the other chip makes of the bytes, and what to send instead", () => {
    const [wake, invert] = port(pcf8833, pcf8811, "cmd 11 / cmd 21 21");
    expect(wake).toMatchObject({
      sent: "cmd 11",
      line: 1,
      otherwise: "setColumnHigh",
      instead: ["exitPowerSave: cmd E1"],
    });
    expect(invert).toMatchObject({ count: 2, instead: ["setInverted: cmd A7"] });
  });

  it("offers only the command of the same name, where there is one", () => {
    const [{ instead }] = port(chipNamed("ssd1306"), chipNamed("sh1106"), "cmd A8 3F");
    expect(instead).toEqual([expect.stringMatching(/^setMultiplex/)]);
  });

  it("says where the other chip has no such thing", () => {
    expect(port(pcf8833, pcf8813, "cmd 3A / data 03")).toMatchObject([
      { sent: "cmd 3A / data 03", instead: [], lacking: ["Set the bits in a pixel"] },
    ]);
  });
});
