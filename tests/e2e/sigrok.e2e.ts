import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";

// sigrok-cli is the independent party: it decodes what we write, and writes what we read.

const folder = mkdtempSync(join(tmpdir(), "lcdkit-sigrok-"));
const cli = join(import.meta.dirname, "../../packages/cli/bin/lcdkit.cjs");
afterAll(() => rmSync(folder, { recursive: true }));

const run = (command, args) =>
  execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 });
const lcdkit = (...args) => run(process.execPath, [cli, ...args]);
const sigrok = (file, ...args) =>
  run("sigrok-cli", ["-i", file, ...(file.endsWith(".vcd") ? ["-I", "vcd"] : []), ...args]);

function written(trace, name, file) {
  writeFileSync(join(folder, "in.trace"), trace.replaceAll(" / ", "\n"));
  lcdkit("convert", "in.trace", "--interface", name, "--out", file);
  return file;
}

function annotations(file, decoder, shown) {
  const lines = sigrok(file, "-P", decoder, "-A", shown).trim().split("\n");
  return lines.map((line) => line.replace(/^\S+: /, "")).join(", ");
}

function bytesOf(trace) {
  return trace.split(/\n| \/ /).flatMap((line) => {
    const [kind, ...bytes] = line.split(" ");
    return ["cmd", "data", "spi", "i2c"].includes(kind) ? bytes.map((byte) => `${kind} ${byte}`) : [];
  });
}

describe.each(["sr", "vcd"])("sigrok decodes our .%s file", (ending) => {
  const file = `out.${ending}`;
  const spi = "spi:clk=SCLK:mosi=SDIN:cs=CS";

  test("of 9-bit serial", () => {
    written("reset / wait 1ms / cmd 2A / data 00 83 / deselect / cmd 29", "serial9", file);
    expect(annotations(file, `${spi}:wordsize=9`, "spi=mosi-data")).toBe("2A, 100, 183, 29");
  });

  test("of 4-line SPI, with D/C steady for each byte", () => {
    written("cmd 21 C5 / data 5A", "spi4", file);
    expect(annotations(file, spi, "spi=mosi-data")).toBe("21, C5, 5A");
    expect(annotations(file, `${spi}:miso=DC`, "spi=miso-data")).toBe("00, 00, FF");
  });

  test("of 3-line SPI, with its frames", () => {
    written("chip pcf8813 / spi 70 01 AA / spi 0C", "spi3", file);
    expect(annotations(file, spi, "spi=mosi-transfer")).toBe("70 01 AA, 0C");
  });

  test("with the PCF8833's answer after its dummy clock", () => {
    written("chip pcf8833 / reset / cmd 04 / read 3", "serial9", file);
    // D/C, the command, the dummy, then the identity of section 6.2.6: 45 80 03.
    const bits = annotations(file, `${spi}:wordsize=1`, "spi=mosi-data").replace(/0(.)(, )?/g, "$1");
    expect(bits).toBe("0 00000100 0 01000101 10000000 00000011".replaceAll(" ", ""));
  });

  test("of I2C, in which the chip acknowledges only its own address", () => {
    written("chip pce85133aug / i2c 38 80 C8 / i2c 39", "i2c", file);
    expect(
      annotations(file, "i2c:scl=SCL:sda=SDA", "i2c=start:address-write:data-write:ack:nack:stop").replaceAll(
        "Write, ",
        "",
      ),
    ).toBe(
      "Start, Address write: 38, ACK, Data write: 80, ACK, Data write: C8, ACK, Stop, Start, Address write: 39, NACK, Stop",
    );
  });

  test.each([
    ["8080", "WR", 0],
    ["6800", "E", 1],
  ])("of the %s bus", (name, strobe, active) => {
    written("cmd 21 / data 5A C3", name, file);
    const [titles, ...rows] = sigrok(file, "-O", "csv:label=channel:header=false")
      .split("\n")
      .filter((row) => row.includes(","))
      .map((row) => row.split(","));
    const [clock, marker] = [titles.indexOf(strobe), titles.indexOf("DC")];
    const taken = rows.filter(
      (row, at) => Number(rows[at - 1]?.[clock]) === active && Number(row[clock]) !== active,
    );
    expect(taken.map((row) => `${row[marker]} ${row.slice(0, 8).reverse().join("")}`)).toEqual([
      "0 00100001",
      "1 01011010",
      "1 11000011",
    ]);
  });
});

describe.each([
  ["serial9", "reset / cmd 2A / data 00 83 / deselect / cmd 2C / data 12 34 56 F0"],
  ["spi4", "cmd 21 C5 / data 5A 0F / deselect / cmd 0C"],
  ["i2c", "i2c 3C 00 AF / i2c 3C 40 12 34"],
  ["8080", "cmd 21 C5 / data 5A 0F F0 A5 33 CC / cmd 0C"],
])("we read what sigrok writes of %s", (name, trace) => {
  test.each([
    ["srzip", "theirs.sr"],
    ["vcd", "theirs.vcd"],
    ["csv", "theirs.csv"],
    ["csv:label=channel:time=true", "theirs.csv"],
  ])("as %s", (format, file) => {
    rmSync(join(folder, file), { force: true });
    sigrok(written(trace, name, "ours.sr"), "-O", format, "-o", file);
    expect(bytesOf(lcdkit("convert", file))).toEqual(bytesOf(trace));
  });
});

test.each([
  ["pcf8833", "serial9", "cmd DA / read 1 / cmd 04 / read 3"],
  ["pcf8833", "8080", "cmd DA / read 1 / cmd 04 / read 3"],
  ["pcf8813", "spi4", "cmd 18 / read 1"],
  ["pcf8813", "spi3", "spi 18 / read 1"],
])("the %s on %s replays through sigrok's own file as it does from the trace", (chip, name, reads) => {
  rmSync(join(folder, "theirs.sr"), { force: true });
  sigrok(
    written(`chip ${chip} / reset / wait 5ms / ${reads}`, name, "ours.sr"),
    "-O",
    "srzip",
    "-o",
    "theirs.sr",
  );
  const [fromTrace, fromPins] = ["in.trace", "theirs.sr"].map((file) => {
    const report = JSON.parse(
      lcdkit("replay", file, "--chip", chip, "--interface", name, "--json", "--png", "out.png"),
    );
    return {
      reads: report.reads,
      state: report.state,
      codes: report.findings.map(({ code }) => code),
      png: readFileSync(join(folder, "out.png")),
    };
  });
  expect(fromTrace.reads.length).toBeGreaterThan(0);
  expect(fromPins).toEqual(fromTrace);
});
