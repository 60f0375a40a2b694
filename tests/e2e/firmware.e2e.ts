import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sourceOf } from "@lcdkit/capture";
import { replay } from "@lcdkit/replay";
import { describe, expect, it } from "vitest";
import { loadFirmware } from "../../packages/firmware/src/file/load.js";
import { root } from "./run.fixture.js";
import { cured, HELLO, sketchFolder, tutorial } from "./sketch.fixture.js";

const { folder, run, write, read, env, lcdkit, json, sketch, cornerAndLetter } = sketchFolder();
const faultsOf = ({ findings }) =>
  findings.filter(({ severity }) => severity !== "info").map(({ code }) => code);

const lineOf = (text, source = tutorial) => source.split("\n").findIndex((line) => line.includes(text)) + 1;

/** A file that the last build of a sketch has left in the cache. */
function built(file) {
  const sketches = join(env.LCDKIT_CACHE, "sketches");
  const build = readdirSync(sketches).find((key) => readdirSync(join(sketches, key)).includes(file));
  return join(sketches, build, file);
}

describe("the tutorial's sketch", () => {
  sketch("blank", tutorial);

  it("is blank, and the finding names the user's lines", () => {
    const report = json("run", "blank/blank.ino", "--save-pins", "pins.vcd");
    const file = join(folder, "blank/blank.ino");
    expect(report.inputs[0]).toMatchObject({
      channels: { clk: "D7", data: "D6", dc: "D5", cs: "D4", reset: "D3" },
      run: { board: "uno", serial: "The text is drawn.\n", stillChanging: false },
    });
    expect(report.findings[0]).toMatchObject({
      code: "wrong-page",
      source: {
        file,
        line: lineOf("shiftOut"),
        callers: ["0x0C", "  startDisplay();"].map((text) => ({ file, line: lineOf(text) })),
      },
    });
    expect(readdirSync(join(folder, "blank"))).toEqual(["blank.ino"]);
  });

  it("gives the same traffic as its saved pins, its .hex file and the capture that ships with it", () => {
    const bytesOf = (file) =>
      lcdkit(["convert", file])
        .stdout.match(/^(cmd|data) .*/gm)
        .join(" ")
        .replace(/ (?=[0-9A-F]{2})/g, "");
    const files = ["pins.vcd", built("blank.ino.hex"), join(root, "examples/captures/blank_nokia.sr")];
    const expected = bytesOf(built("blank.ino.elf"));
    expect(expected).toMatch(/^cmd21 cmdBC cmd04 cmd14 cmd0C dataFF/);
    for (const file of files) expect(bytesOf(file)).toBe(expected);
  });

  it("shows those lines in the text of run and decode", () => {
    const elf = built("blank.ino.elf");
    expect(lcdkit(["run", elf]).stdout).toMatch(/called from blank.ino:41 +send\(LOW, 0x0C\);/);
    expect(lcdkit(["decode", elf]).stdout).toMatch(/21 +setFunction.*blank.ino:28 < 37 < 70/);
  });

  it("has the lines that avr-addr2line finds, at every address", () => {
    const elf = built("blank.ino.elf");
    const { sources, segments } = loadFirmware(readFileSync(elf), elf);
    const addresses = Array.from({ length: segments[0].bytes.length / 2 }, (_, word) => 2 * word);
    const answers = run("avr-addr2line", [
      "-i",
      "-a",
      "-e",
      elf,
      ...addresses.map((address) => address.toString(16)),
    ]);
    const expected = answers
      .split(/^0x\w+\n/m)
      .slice(1)
      .map((text) => text.match(/\w+\.(ino|cpp|c|h):[1-9]\d*/g) ?? []);
    const found = addresses.map((address) =>
      sources
        .linesAt(address)
        .flatMap(({ file, line }) => `${file}:${line}`.match(/\w+\.(ino|cpp|c|h):[1-9]\d*/g) ?? []),
    );
    expect(expected.filter((lines) => lines.length > 2).length).toBeGreaterThan(50);
    expect(found).toEqual(expected);
  });

  it.each(["uno", "pro-mini-8mhz", "mega"])("draws its text on the %s once the hint is followed", (board) => {
    const name = sketch(`cured_${board.replaceAll("-", "_")}`, cured);
    expect(json("run", name, "--board", board, "--look", "pixels", "--png", "cured.png").findings).toEqual(
      [],
    );
    expect(cornerAndLetter("cured.png")).toEqual(HELLO);
  });

  it("is blank if the wires are crossed, and is cured by fix", () => {
    const args = [built("cured_uno.ino.hex"), "--channels", "clk=6,data=7"];
    expect(json("run", ...args)).toMatchObject({
      display: { on: false },
      findings: { 0: { code: "crossed-wires" } },
    });
    expect(lcdkit(["fix", ...args, "--out", "fixed.trace"]).status).toBe(0);
    json("replay", "fixed.trace", "--look", "pixels", "--png", "fixed.png");
    expect(cornerAndLetter("fixed.png")).toEqual(HELLO);
  });
});

describe("building", () => {
  it("shows a compiler error as it came, and finds a library where it is told to", () => {
    const name = sketch("needs", `#include <Pins.h>\n${cured.replace(/^const byte PIN_CLOCK.*/m, "")}`);
    const { status, stderr } = lcdkit(["run", name]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/needs.ino:1:\d+: fatal error: Pins.h.*--libraries/s),
    ]);
    mkdirSync(join(folder, "my libs; $(x)/Pins"), { recursive: true });
    write("my libs; $(x)/Pins/Pins.h", "const unsigned char PIN_CLOCK = 12;\n");
    expect(json("run", name, "--libraries", "my libs; $(x)").inputs[0].channels.clk).toBe("D12");
  });

  it("says how to get a tool if there is none", () => {
    expect(lcdkit(["run", "blank"], { PATH: folder }).stderr).toMatch(
      /arduino-cli.*arduino-builder.*Export Compiled Binary/s,
    );
  });

  it("prefers arduino-cli, and reads the file that it leaves in the build folder", () => {
    mkdirSync(join(folder, "bin"));
    cpSync(built("blank.ino.elf"), join(folder, "ready.elf"));
    write(
      "bin/arduino-cli",
      `#!/bin/sh\necho "$@" > '${folder}/asked'\ncp '${folder}/ready.elf' "$5/blank.ino.elf"\n`,
    );
    chmodSync(join(folder, "bin/arduino-cli"), 0o755);
    expect(
      lcdkit(["run", "blank", "--board", "nano"], { PATH: `${folder}/bin:${process.env.PATH}` }).status,
    ).toBe(0);
    expect(read("asked", "utf8")).toMatch(
      /^compile --fqbn arduino:avr:nano\S* --build-path \S+cache\S+ .*blank.ino$/m,
    );
  });
});

describe("firmware that listens to its display", () => {
  const own = (name) => join(import.meta.dirname, "sketches", name);

  it("gets acknowledges and a status byte from Wire, and stops without them", () => {
    const report = json("run", own("wire_status"));
    // Bit 6 of the SH1106's status is set while the display is off.
    expect([report.chip, faultsOf(report), report.inputs[0].run.serial]).toEqual([
      "sh1106",
      [],
      "off 1\noff 0\n",
    ]);
    const refused = json("run", own("wire_status"), "--chip", "sh1106", "--pin", "SA0=1");
    expect(refused.inputs[0].run).toMatchObject({
      serial: "No display\n",
      description: expect.stringMatching(/endless loop at wire_status.ino/),
    });
    expect(refused.findings[0].code).toBe("wrong-address");
  });

  it("gets acknowledges on pins that it drives itself", () => {
    const report = json("run", own("software_i2c"));
    expect([report.chip, faultsOf(report), report.inputs[0].run.serial]).toEqual([
      "ssd1306",
      [],
      "0 refused\n",
    ]);
    expect(report.inputs[0].channels).toEqual({ scl: "D3", sda: "D2" });
  });

  it("reads the chip's identity on the data pin", () => {
    const report = json("run", own("read_identity"));
    expect([report.chip, report.reads, report.inputs[0].run.serial]).toEqual([
      "pcf8833",
      [0x45],
      "Maker 45\n",
    ]);
  });

  it("reads registers through the SPI unit", () => {
    const report = json("run", own("spi_read"));
    // RDDPM after a reset, RDDPM with the booster and the display on, and RDDCOLMOD.
    expect([report.chip, faultsOf(report), report.inputs[0].run.serial]).toEqual([
      "st7735",
      [],
      "8\n9C\n5\n",
    ]);
  });

  it("finds no fault in a transfer that the end of the run cuts short", async () => {
    for (const name of ["wire_status", "read_identity"]) {
      const elf = readFileSync(built(`${name}.ino.elf`));
      for (let step = 0; step < 20; step++) {
        const session = await replay([sourceOf(elf)], { firmware: { seconds: 0.3 + step * 83e-6 } });
        expect([name, step, faultsOf({ findings: session.findings() })]).toEqual([name, step, []]);
      }
    }
  });
});

describe("a parallel bus", () => {
  const shield = readFileSync(join(import.meta.dirname, "sketches/parallel_bus/parallel_bus.ino"), "utf8");
  const dataOn = (...pins) => Object.fromEntries(pins.map((pin, bit) => [`d${bit}`, `D${pin}`]));
  const shared = { cs: "A3", dc: "A2", reset: "A4", ...dataOn(8, 9, 2, 3, 4, 5, 6, 7) };
  const expectToWork = (report, channels) => {
    expect(report.inputs[0].channels).toEqual(channels);
    // Bit 5 of the status is set while the display is off, and bit 6 while the columns are not mirrored.
    expect([report.chip, report.findings, report.inputs[0].run.serial]).toEqual(["st7565", [], "60\n40\n"]);
  };

  it.each([
    ["intel", shield, { wr: "A1", rd: "A0" }],
    [
      "polling",
      shield.replace("void send(byte isData, byte value) {", "$&\n  while (receive(LOW) & 0x80);"),
      { wr: "A1", rd: "A0" },
    ],
    ["motorola", shield.replace("IS_6800 = false", "IS_6800 = true"), { rw: "A1", e: "A0" }],
  ])("is found and answers reads, in the order of an Uno's shields: %s", (name, text, strobes) => {
    expectToWork(json("run", sketch(name, text)), { ...shared, ...strobes });
  });

  it("asks for an order that it cannot tell, and takes the one that is given", () => {
    const pins = [5, 12, 2, 9, 4, 11, 6, 7];
    const name = sketch("scattered", shield.replace("8, 9, 2, 3, 4, 5, 6, 7", pins.join()));
    expect(lcdkit(["run", name]).stderr).toMatch(/order of the data pins is a guess.*--channels/s);
    const channels = pins.map((pin, bit) => `d${bit}=${pin}`).join();
    expectToWork(json("run", name, "--channels", channels), {
      ...shared,
      ...dataOn(...pins),
      wr: "A1",
      rd: "A0",
    });
  });

  it("reports data wires in another order than the firmware's", () => {
    const channels = "d0=2,d1=3,d2=4,d3=5,d4=6,d5=7,d6=8,d7=9";
    expect(json("run", built("intel.ino.elf"), "--channels", channels).findings[0]).toMatchObject({
      code: "crossed-wires",
      message: expect.stringContaining("You wired data bit 0 to D2, but the firmware has it on D8."),
    });
  });
});

describe("a sketch that uses more than its display", () => {
  const startingWith = (name, code) => sketch(name, cured.replace("void setup() {", `$& ${code}`));

  it("is told that it waits for an interrupt which never comes", () => {
    const code = "static volatile bool go; attachInterrupt(0, [] { go = true; }, FALLING); while (!go);";
    expect(lcdkit(["run", startingWith("waits", code), "--time", "0.5"]).stderr).toMatch(
      new RegExp(`at waits.ino:${lineOf("void setup", cured)}.*attachInterrupt.*never happen`),
    );
  });

  it("draws its picture after pulseIn, and while a tone plays", () => {
    const name = startingWith("sounds", "tone(9, 2000); if (pulseIn(8, HIGH, 5000)) return;");
    expect(json("run", name, "--time", "0.5", "--look", "pixels", "--png", "sounds.png").findings).toEqual(
      [],
    );
    expect(cornerAndLetter("sounds.png")).toEqual(HELLO);
  });

  it("is compared with another by diff", () => {
    expect(lcdkit(["diff", "sounds", "blank", "--time", "0.5"]).stdout).toMatch(
      /Send setFunction \(0x20\) .*line 41 of blank.ino/,
    );
  });
});
