import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { decode, encode } from "fast-png";
import { describe, expect, it } from "vitest";
import { cli, root, workFolder } from "./e2e/run.fixture.js";

// These run the built command, as `pnpm test` has just built it.

const { folder, attempt, write, read } = workFolder();
const lcdkit = (line, options) => attempt(process.execPath, [cli, ...line.split(" ")], options);
const json = (line, options) => JSON.parse(lcdkit(`${line} --json`, options).stdout);
const pixelOf = (name, x, y) => {
  const { data, width } = decode(read(name));
  return [...data.subarray((y * width + x) * 3, (y * width + x) * 3 + 3)];
};

const red = "chip pcf8833\nreset\ncmd 11 2C\ndata F0 00 0F\n";
write("red.trace", red);
write("faulty.trace", `${red}cmd 81\n`);
write("bad.trace", `${red}cmd 2G\n`);
write("mono.trace", "chip pcf8813\nreset\ncmd 21 0B 12 84 20 11 0C 16 00\ndata 01\n");

describe("lcdkit replay", () => {
  it("prints the picture, the state and the findings, worst first, without colour in a pipe", () => {
    const { stdout, status } = lcdkit("replay faulty.trace");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /PCF8833: display on, VLCD 13.72 V.*warning unknown-command +faulty.trace:5, section 6.*info unwritten-ram/s,
    );
    expect(stdout).not.toContain("\x1b");
  });

  it("uses colour when asked to, unless NO_COLOR is set", () => {
    expect(lcdkit("replay red.trace", { env: { FORCE_COLOR: "1" } }).stdout).toContain("\x1b[");
    expect(lcdkit("replay red.trace", { env: { FORCE_COLOR: "1", NO_COLOR: "1" } }).stdout).not.toContain(
      "\x1b",
    );
  });

  it("writes a scaled PNG and a GIF", () => {
    lcdkit("replay red.trace --look raw --png red.png --gif red.gif --scale 2");
    expect([pixelOf("red.png", 5, 5), pixelOf("red.png", 6, 4), pixelOf("red.png", 3, 4)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
      [0, 0, 0],
    ]);
    expect(read("red.gif", "latin1")).toMatch(/^GIF89a/);
  });

  it.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${red}`)],
    ["UTF-16", Buffer.from(`\uFEFF${red}`, "utf16le")],
    ["CR LF", Buffer.from(red.replaceAll("\n", "\r\n"))],
  ])("reads standard input with %s as it reads a clean trace", (_, input) => {
    expect(json("replay -", { input })).toEqual(json("replay -", { input: red }));
  });

  it("ends with 1 under --strict for a warning, but not for an info", () => {
    expect([
      lcdkit("replay red.trace --strict").status,
      lcdkit("replay faulty.trace --strict").status,
    ]).toEqual([0, 1]);
  });

  it("says where a picture differs from --expect, and still writes its files", () => {
    lcdkit("replay red.trace --png good.png --scale 3");
    expect(lcdkit("replay red.trace --expect good.png").status).toBe(0);
    const { status, stderr } = lcdkit("replay - --expect good.png --diff diff.png --png new.png", {
      input: red.replace("0F", "FF"),
    });
    expect([status, existsSync(join(folder, "diff.png")), existsSync(join(folder, "new.png"))]).toEqual([
      1,
      true,
      true,
    ]);
    expect(stderr).toContain("in 9 pixels, within x 9 to 11, y 6 to 8");
  });

  it("leaves existing files as they were after bad input", () => {
    write("kept.png", "old");
    const { status, stderr, stdout } = lcdkit("replay bad.trace --png kept.png --json");
    expect([status, stdout, read("kept.png", "utf8")]).toEqual([2, "", "old"]);
    expect(stderr).toMatch(/^lcdkit: bad.trace:5:.*2G/);
    expect(readdirSync(folder).filter((name) => name.endsWith(".part"))).toEqual([]);
  });

  it("keeps a file's control characters away from the terminal", () => {
    expect(lcdkit("replay -", { input: "chip \x1b[2Jx\n" }).stderr).not.toContain("\x1b");
  });
});

describe("bad usage", () => {
  it.each([
    ["replay missing.trace", /missing.trace/],
    ["replay red.trace --png red.trace", /also an input/],
    ["replay red.trace --png no/folder.png", /no\/folder.png: It cannot be written/],
    ["replay red.trace --pin NONE=1", /no strap pin "NONE"/],
    ["replay red.trace --vdd 3,3", /point for decimals/],
    ["replay red.trace --temperature 298", /temperature must be from/],
    ["replay red.trace --module nokia-9", /presets are: .*nokia-6100/],
    ["replay red.trace --expect red.trace", /red.trace/],
    ["replay red.trace --interface i2c", /i2c/i],
    ["waveform red.trace --row 132 --column 0", /row must be a whole number from 0 to 131/],
    ["voltage pcf8813", /--vlcd/],
    ["voltage pcf8813 --vlcd 40", /reaches [\d.]+ V to [\d.]+ V/],
    ["compare pcf8813 --trace red.trace", /two chips/],
    ["image --chip pcf8833 --interface i2c", /no i2c interface/],
    ["frobnicate", /unknown command/],
  ])("lcdkit %s ends with 2 and the cause", (line, message) => {
    const { status, stderr } = lcdkit(line);
    expect(status).toBe(2);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at |fault in lcdkit/);
  });
});

describe("the other commands", () => {
  it("decode names commands, as text and as JSON", () => {
    expect(lcdkit("decode red.trace").stdout).toMatch(/3 +2C +writeRam \(RAMWR\) +3 bytes: F0 00 0F\n/);
    expect(json("decode red.trace").commands.map(({ name }) => name)).toEqual([
      "reset",
      "sleepOut",
      "writeRam",
    ]);
    expect(json("decode - --chip pcf8833", { input: "chip pcf8833" }).commands).toEqual([]);
  });

  it("decode takes bytes from the command line, and says what it passed over in a log", () => {
    const namesOf = (line) =>
      json(`decode --bytes ${line}`)
        .commands.map(({ name }) => name)
        .filter((name) => name !== "deselect");
    expect(namesOf("0x2A,0x00,0x83,0x11 --chip pcf8833")).toEqual(["setColumnAddress", "sleepOut"]);
    expect(namesOf("C:2C,D:11 --chip pcf8833")).toEqual(["writeRam"]);
    expect(lcdkit("decode --bytes 21,C5")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--chip"),
    });
    expect(lcdkit("decode - --chip pcf8833", { input: "Hello!\nCMD: 0x11\n" }).stderr).toContain(
      "1 line of other output",
    );
  });

  it.each(["vcd", "sr"])("convert goes from a trace to .%s and back", (format) => {
    const demo = join(root, "examples/traces/demo.trace");
    lcdkit(`replay ${demo} --png demo.png`);
    expect(lcdkit(`convert ${demo} --out demo.${format}`).status).toBe(0);
    const { stdout } = lcdkit(`convert demo.${format}`);
    expect(lcdkit("replay - --expect demo.png", { input: stdout }).status).toBe(0);
    expect(json(`identify demo.${format}`).ranking[0]).toMatchObject({ chip: "pcf8833", fits: true });
  });

  it("waveform gives the RMS voltages of 1:68 at 1/9 bias, and writes the slots", () => {
    const { onRms, offRms, slots } = json(
      "waveform mono.trace --row 0 --column 0 --csv w.csv --svg w.svg --vcd w.vcd",
    );
    expect(onRms).toBeCloseTo((8.596 / 9) * Math.sqrt((81 + 67) / 68), 2);
    expect(offRms).toBeCloseTo((8.596 / 9) * Math.sqrt((49 + 67) / 68), 2);
    expect([slots.length, read("w.csv", "utf8").trim().split("\n").length]).toEqual([136, 137]);
    expect([read("w.svg", "utf8"), read("w.vcd", "utf8")]).toEqual([
      expect.stringContaining("<svg"),
      expect.stringContaining("$var real"),
    ]);
  });

  it("voltage gives bytes that replay to the voltage, and warns past the limit", () => {
    const { trace, step, warnings } = json("voltage pcf8811 --vlcd 7.6");
    expect(Math.abs(json("replay -", { input: trace }).display.vlcd - 7.6)).toBeLessThanOrEqual(step);
    expect(warnings).toEqual([]);
    expect(json("voltage pcf8811 --vlcd 9.5").warnings).toMatchObject([{ code: "overvoltage" }]);
  });

  it("compare prints each format", () => {
    expect(json("compare").chips.length).toBeGreaterThanOrEqual(6);
    expect(lcdkit("compare pcf8833 PCF8813 --csv").stdout).toContain("Display,pixels,132 x 132,102 x 68\r\n");
    expect(lcdkit("compare pcf8833 pcf8813 --opcodes --markdown").stdout).toContain(
      "| 2C | writeRam | setFunction |",
    );
    expect(json("compare pcf8833 pcf8811 --trace red.trace").commands[0].instead).toEqual([
      "exitPowerSave: cmd E1",
    ]);
  });
});

describe("lcdkit image", () => {
  const chips = [
    ["pcf8833", 132, 132, 3, [0, 17, 34, 136, 238, 255]],
    ["pcf8832", 128, 160, 3, [0, 57, 85, 113, 142, 170, 198, 255]],
    ["pcf8813", 102, 68, 1, [0, 255]],
    ["pcf8811", 128, 80, 1, [0, 255]],
    ["pce85133aug", 80, 4, 1, [0, 255]],
  ];

  it.each(chips)("gives back a raw %s picture unchanged", (chip, width, height, channels, levels) => {
    const data = Uint8Array.from(
      { length: width * height * channels },
      (_, at) => levels[(Math.imul(at, 2654435761) >>> 13) % levels.length],
    );
    write("in.png", encode({ width, height, channels, data }));
    const input = lcdkit(`image in.png --chip ${chip} --look raw`).stdout;
    expect(lcdkit("replay - --look raw --expect in.png --strict", { input })).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  it.each([
    ["pcf8833", "nokia-6100"],
    ["pcf8813", "nokia-5110"],
    ["pce85133aug", "fig4-mux3"],
  ])("is the inverse of replay on a %s with the %s glass", (chip, module) => {
    const glass = `--chip ${chip} --module ${module}`;
    lcdkit(`replay - ${glass} --png card.png`, { input: lcdkit(`image ${glass}`).stdout });
    const input = lcdkit(`image card.png ${glass}`).stdout;
    expect(new Set(decode(read("card.png")).data).size).toBeGreaterThan(3);
    expect(lcdkit(`replay - ${glass} --expect card.png --strict`, { input })).toMatchObject({
      status: 0,
      stderr: "",
    });
  });
});
