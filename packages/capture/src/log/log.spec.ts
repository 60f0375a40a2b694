import { formatTrace } from "@lcdkit/capture";
import { describe, expect, test } from "vitest";
import { played } from "../files.fixture.js";

const fileOf = (lines) => `${lines.split(" / ").join("\n")}\n`;
const traceOf = async (lines) =>
  formatTrace((await played(fileOf(lines))).events)
    .trim()
    .split("\n")
    .join(" / ");
const wanted = "cmd 21 0C / data 7F 09";
const longTrace = "cmd 21 / data 00 7F / ".repeat(6);

describe("marks", () => {
  test.each([
    "CMD: 0x21 / CMD: 0xC / DATA: 0x7F / DATA: 0x9",
    "Command = 21 / Command = c / Data = 7f / Data = 9",
    "C:21 C:0C D:7F D:09",
    "C:21 C:C D:7F D:9",
    "C 21 / C C / D 7F / D 9",
    "CMD: 21 C / DATA: 7F 9",
    "[CMD] 21h, 0Ch / [DATA] $7F, $09",
    "CMD - 21 0C / DATA -> 7F 09",
    "DC=0 21 0C / DC=1 7F 09",
    "cmd=0x21,0x0C data=0x7F,0x09",
    "lcd_write_cmd(0x21); / lcd_write_cmd(0x0C); / lcd_write_data(0x7F, 0x09);",
    "sendCommand(0x21) / sendCommand(0x0C) / sendData(0x7F) / sendData(0x09)",
    "Sending command 0x21 (extended set) / Sending command 0x0C // on / Sending data[2]: 7F 09",
    "CMD: 0x21 function set / CMD: 12 (0x0C) / DATA (2 bytes): 7F 09",
    "Command: 0x21 / Command: 0x0C, len=2, Params: {0x7F, 0x09}",
    "CMD: 33 / CMD: 12 / DATA: 127 / DATA: 9",
    "CMD: 100001 / CMD: 1100 / DATA: 1111111 / DATA: 0b00001001",
    "```text / C:21 C:0C / D:7F D:09 / ```",
  ])("%s", async (lines) => {
    expect(await traceOf(lines)).toBe(wanted);
  });

  test.each([
    "12:00:01.100 -> ",
    "[   12.345678] lcd: ",
    "\x1b[0;32mD (1234) panel: ",
    "[12:00:01][D][nokia:042]: ",
    "2025-03-05T15:48:44.807Z DEBUG:root:",
    "[00:00:01.100,000] <dbg> screen: ",
    "0.001250,",
    "> ",
  ])("marks and trace lines are read after the prefix %j", async (prefix) => {
    const prefixed = (lines) => lines.replace(/^|(?<= \/ )/g, prefix);
    expect(await traceOf(prefixed("C:21 C:0C / DATA: 0x7F 0x09\x1b[0m"))).toBe(wanted);
    expect(await traceOf(prefixed(`reset / wait 5ms / ${wanted}`))).toBe(`reset / wait 5ms / ${wanted}`);
  });

  test.each(["I2C write 0x3C: 00 AF", "i2c addr=0x3C data=[0x00, 0xAF]", "i2c_write(0x3C, 0x00, 0xAF)"])(
    "%s",
    async (line) => {
      expect(await traceOf(line)).toBe("i2c 3C 00 AF");
    },
  );

  test("values that could be decimal are read as hex, and a finding says so", async () => {
    const { words, findings } = await played("CMD: 21\nCMD: 20\n");
    expect(words).toEqual(["command 33", "command 32"]);
    expect(findings).toMatchObject([{ message: expect.stringContaining("could be hex or decimal") }]);
  });
});

describe("other output", () => {
  const others =
    "Booting... / reset reason: power on / data logger started / Temp C: 23 / Data: 23.5 / 1,0,1 / 0,1,1 / 42 / data added / read 512 bytes";

  test("it is passed over, and counted", async () => {
    const found = await played(
      fileOf(`\0\xfe / chip pcf8813 / cmd 21 0C / ${others} /  / data 7F 09`.replace("\0", "ets\0")),
    );
    expect(found).toMatchObject({ format: "log", chip: { name: "pcf8813" }, showsReset: false });
    expect(found.events.map(({ at }) => at.line)).toEqual([3, 15]);
    expect(found.findings).toMatchObject([
      { code: "skipped-lines", line: 11, message: expect.stringContaining("11 lines") },
    ]);
  });

  test("it may start long after the traffic", async () => {
    const found = await played(fileOf(`${longTrace.repeat(300)}Frame is drawn / cmd 0C`));
    expect([found.words.length, found.words.at(-1)]).toEqual([5401, "command 12"]);
    expect(found.findings).toMatchObject([{ code: "skipped-lines", line: 3601 }]);
  });

  test("I2C lines are read among it", async () => {
    expect(await traceOf("Hello! / reset / i2c 3C 00 AF / I2C 0x3C found / i2c-read 3C 1")).toBe(
      "reset / i2c 3C 00 AF / i2c-read 3C 1",
    );
  });

  test.each([
    "lcd: CMD: 21 0C / bme280: data: 0x55 / modem: cmd: 0x01 / lcd: DATA: 7F 09",
    "cmd 21 0C / Sensor data: 5A / Data: 23 / Hardware reset / data 7F 09 / All done.",
  ])("bytes of another part of the program are not the display's: %s", async (lines) => {
    expect(await traceOf(lines)).toBe(wanted);
    expect((await played(fileOf(lines))).findings[0].message).toContain("of them may hold bytes");
  });

  test("the declaration lets any line pass", async () => {
    expect(await traceOf("# lcdkit log / chip pcf8813 / cmd 21 0C / loop 1 / data 7F 09")).toBe(wanted);
  });
});

describe("what is refused", () => {
  test("a line of bytes past the limit", async () => {
    await expect(played(`Starting up\nC:21${" D:00".repeat(60_000)}\n`)).rejects.toThrow(
      "file:2: the line is longer than the limit",
    );
  });

  test.each([
    "cmd 2G",
    "cdm 21",
    "// cmd 21",
    "; data 00",
    "dta 00 11",
    "Dtaa 00",
    "cmd21",
    "data: 00",
    "cmd 21 power on",
    "wiat 5ms",
    "wait 5",
    "Rest",
    "deselct",
    "send 21",
    "SEND 21",
    "bogus",
    "21 C5",
    "i2c-rd 3C 1",
    "pin EXT",
  ])("the typing error %j in a trace, early or late", async (line) => {
    await expect(played(fileOf(`reset / cmd 20 / ${line} / ${longTrace}`))).rejects.toThrow(/^file:3: /);
    await expect(played(fileOf(`${longTrace}${line}`))).rejects.toThrow(/^file:13: /);
  });

  test("a comment without its # in a trace that names its chip", async () => {
    await expect(played(fileOf("chip pcf8813 / Start the display / cmd 21"))).rejects.toThrow(
      /^file:2: .*# lcdkit log/,
    );
  });

  test.each([
    "CMD: 0x2G",
    "DATA: 0xF800",
    "DATA: 0x0001",
    "data 00 7FHello",
    "DATA: 00 01 ...",
    "C:21 D:7G",
    "ata 00 7F",
    "00 7F 09",
  ])("the damaged bytes %j in a log", async (line) => {
    await expect(played(fileOf(`Starting up / CMD: 0xC5 / ${line} / CMD: 0x0C`))).rejects.toThrow(
      /^file:3: /,
    );
  });

  test.each(["21 C5 20 0C", "0x21, 0xC5, / 0x20, 0x0C", "12:00:01.100 -> 21 / 12:00:01.101 -> C5"])(
    "the bare bytes %j, with the way to mark them",
    async (lines) => {
      await expect(played(fileOf(lines))).rejects.toThrow(/^file:1: .*cmd 21 C5.*--bytes/);
    },
  );
});
