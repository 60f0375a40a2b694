import { formatTrace } from "@lcdkit/capture";
import { describe, expect, test } from "vitest";
import { played } from "../files.fixture.js";

const traceOf = async (content, options) =>
  formatTrace((await played(content, options)).events)
    .trim()
    .split("\n")
    .join(" / ");
const lines = (texts, line) => texts.map((text, at) => `${line(text, at)}\n`).join("");
const nokiaStart = ["21", "C0", "06", "13", "20", "0C"];
const spi3 = { interface: "spi3" };

describe("I2C", () => {
  const all =
    "Start|1|0|Write|Address write: 3C|ACK|Data write: 00|ACK|Data write: AF|ACK|Stop|Start|Address read: 3C|Data read: 12|NACK|Stop".split(
      "|",
    );
  const wanted = "i2c 3C 00 AF / i2c-read 3C 1";

  test.each([
    ["sigrok-cli", lines(all, (text) => `i2c-1: ${text}`)],
    [
      "sigrok-cli, with samples and another decoder",
      lines(all, (text, at) => `${at}-${at + 1} i2c-1: ${text}\n0-9 eeprom24xx-1: Byte write`),
    ],
    [
      "sigrok-cli, without START and STOP",
      lines(
        all.filter((text) => text.includes(":")),
        (text) => `i2c-1: ${text}`,
      ),
    ],
    [
      "PulseView",
      lines(all, (text, at) => `${at}-${at + 1} I²C: ${/^\d/.test(text) ? "Bits" : "Address/Data"}: ${text}`),
    ],
    ["DSView", `Id,Time[ns],1:I²C: Address/Data\n${lines(all, (text, at) => `${at},${at}000.00,${text}`)}`],
  ])("the text of %s is read", async (_, text) => {
    expect(await traceOf(text)).toBe(wanted);
  });

  test("an event has its line where there are no times", async () => {
    const { events } = await played(lines(all, (text) => `i2c-1: ${text}`));
    expect(events.slice(0, 4).map(({ at }) => at.line)).toEqual([5, 7, 9, 11]);
  });

  test("a repeated START has no STOP before it", async () => {
    const { kinds } = await played(
      lines(["Address write: 3C", "Start repeat", "Address read: 3C"], (text) => `i2c-1: ${text}`),
    );
    expect(kinds).toEqual(["i2c-start", "i2c-start"]);
  });

  test("a KingstVIS row is a whole transfer", async () => {
    const rows = "0.0001,0,0x78,Write,0x00 0xAF\n0.0002,1,0x79,Read,0x12 0x34\n";
    expect(await traceOf(`Time[s],Packet ID,Address,Read/Write,Data\n${rows}`)).toBe(
      "i2c 3C 00 AF / i2c-read 3C 2",
    );
  });

  test.each(["i2c-1: Data write: 2G", "i2c-1: Dta write: 21", "2c-1: Data write: 21"])(
    "%j is refused with its line",
    async (line) => {
      await expect(played(`i2c-1: Address write: 3C\n${line}\n`)).rejects.toThrow(/^file:2: /);
    },
  );
});

describe("SPI", () => {
  test("words of three digits have 9 bits", async () => {
    expect(await traceOf("spi-1: 2A\nspi-1: 100\nspi-1: 183\n")).toBe("cmd 2A / data 00 83");
  });

  test.each([
    ["sigrok-cli", "spi-1: E2\nspi-1: 30 70\n"],
    [
      "PulseView",
      "0-8 SPI: MISO data: FF\n0-8 SPI: MOSI data: E2\n0-9 SPI: MOSI transfers: E2\n10-11 SPI: MOSI bits: 1\n10-30 SPI: MOSI transfers: 30 70\n",
    ],
    ["DSView", "Id,Time[ns],1:SPI: MISO transfer,1:SPI: MOSI transfer\n0,10.00,FF,E2\n1,90.00,FF FF,30 70\n"],
  ])("a transfer of %s is a frame", async (_, text) => {
    expect(await traceOf(text, spi3)).toBe("spi E2 / spi 30 70");
  });

  test.each([
    ["bits", "spi-1: 1\nspi-1: 0\nspi-1: 2A\n"],
    ["MISO", "0-8 spi-1: FF\n0-8 spi-1: 2A\n"],
    ["an idle MISO and no sample numbers", lines(nokiaStart, (word) => `spi-1: FF\nspi-1: ${word}`)],
    ["words and transfers", "spi-1: 30\nspi-1: 70\nspi-1: 30 70\n"],
  ])("sigrok-cli's output with %s in it is refused, with the option to use", async (_, text) => {
    await expect(played(text, spi3)).rejects.toThrow("-A spi=mosi-transfer");
  });

  test("sample numbers show that every second word is no answer", async () => {
    const words = nokiaStart.flatMap((word) => ["00", word]);
    const text = lines(words, (word, at) => `${8 * at}-${8 * at + 8} spi-1: ${word}`);
    expect(await traceOf(text, spi3)).toContain(words.join(" "));
  });
});
