import { formatTrace } from "@lcdkit/capture";
import { describe, expect, test } from "vitest";
import { played } from "../files.fixture.js";

const traceOf = async (content, options) =>
  formatTrace((await played(content, options)).events)
    .trim()
    .split("\n")
    .join(" / ");
const spi3 = { interface: "spi3" };
const spiExport = (cells) =>
  `Time [s],Packet ID,MOSI,MISO\n${cells.map((cell, at) => `0.0000${at},${at >> 1},${cell},\n`).join("")}`;
const spiTable = (cells) =>
  [
    'name,type,start_time,duration,"mosi","miso"',
    '"SPI","enable",0,2e-09,,',
    ...cells.map((cell, at) => `"SPI","result",${at + 1}e-05,7e-06,${cell},0x00`),
    '"SPI","disable",0.0001,2e-09,,\n',
  ].join("\n");

describe("SPI", () => {
  test.each([
    ["hex", ["0x05", "0x35", "0x2C", "0x20"]],
    ["decimal", ["5", "53", "44", "32"]],
    ["binary", ["0b 0000 0101", "0b00110101", "0b00101100", "0b00100000"]],
    ["ASCII", ["'5'", "5", "COMMA", "' '"]],
    ["ASCII and hex", ["'5' (0x05)", "5 (0x35)", "COMMA (0x2C)", "' ' (0x20)"]],
  ])("an export in %s has a frame for each packet", async (_, cells) => {
    expect(await traceOf(spiExport(cells), spi3)).toBe("spi 05 35 / spi 2C 20");
  });

  test("a data table's characters need not be escaped", async () => {
    const cells = ['"\\0"', '"7"', '","', '"""', '" "', '"\\x1B"', '"\\n"', '"\\"'];
    expect(await traceOf(spiTable(cells), spi3)).toBe("spi 00 37 2C 22 20 1B 0A 5C");
  });

  test("9-bit words carry their own D/C", async () => {
    expect(await traceOf(spiTable(["0x002A", "0x0100", "0x0183"]))).toBe("cmd 2A / data 00 83 / deselect");
    expect(await traceOf(spiExport(["42", "256"]))).toBe("cmd 2A / data 00");
  });

  test("Logic 1's decoded results are read", async () => {
    const rows = "0.1,SPI,MOSI: 0x05;  MISO: 0xFF\n0.10001,SPI,MOSI: ; (0x3B);  MISO: 0xFF\n";
    expect(await traceOf(`Time [s], Analyzer Name, Decoded Protocol Result\n${rows}`, spi3)).toBe(
      "spi 05 3B",
    );
  });

  test("an export that has lost its titles is known by its rows", async () => {
    const headless = (text) => text.slice(text.indexOf("\n") + 1);
    expect(await traceOf(headless(spiTable(["0x01", "0x02"])), spi3)).toBe("spi 01 02");
    expect(await traceOf(headless(spiExport(["0x01", "0x02", "0x03"])), spi3)).toBe("spi 01 02 / spi 03");
  });

  test("an export saved again with semicolons and decimal commas is read", async () => {
    const saved = spiExport(["1", "20"]).replaceAll(",", ";").replaceAll(".", ",");
    expect(await traceOf(`Capture 3\n\n${saved}`, spi3)).toBe("spi 01 14");
  });

  test.each([[undefined], ["spi4"]])(
    "bytes without D/C are refused for %s, with the export to make",
    async (name) => {
      await expect(played(spiExport(["0x21"]), { interface: name })).rejects.toThrow(
        /D\/C.*digital channels as CSV/,
      );
    },
  );

  test("a value that is no byte is refused with its line", async () => {
    await expect(played(spiExport(["0x21", "2G"]), spi3)).rejects.toThrow('file:3: "2G" is not a value');
  });

  test("a last row that is cut short is left out", async () => {
    expect(await traceOf(`${spiExport(["0x21"])}0.1,0,0x2`, spi3)).toBe("spi 21");
  });
});

describe("I2C", () => {
  const titles = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
  const wanted = "i2c 3C 00 AF / i2c 3C 40 / i2c-read 3C 1 / i2c 3D";

  test.each([
    [7, ["0x3C", "0x3C", "0x3D"]],
    [8, ["0x78", "0x79", "0x7A"]],
  ])("an export with %i-bit addresses is read", async (_, [write, read, other]) => {
    const rows = [
      `0,${write},0x00,Write,ACK`,
      `0,${write},0xAF,Write,ACK`,
      `1,${write},0x40,Write,ACK`,
      `2,${read},0x12,Read,NAK`,
      `,${other},,Write,NAK`,
    ];
    expect(await traceOf(titles + rows.map((row, at) => `0.0000${at},${row}\n`).join(""))).toBe(wanted);
  });

  test("where packets are not numbered, the time of an address byte divides them", async () => {
    const rows = [0, 25, 80, 105].map((time) => `${time}e-6,0,0x3C,0x01,Write,ACK\n`);
    expect(await traceOf(titles + rows.join(""))).toBe("i2c 3C 01 01 / i2c 3C 01 01");
  });

  test("Logic 1's decoded results are read", async () => {
    const results = [
      "Setup Write to [0x78] + ACK",
      "0x00 + ACK",
      "0xAF + ACK",
      "Setup Write to [0x78] + ACK",
      "0x40 + ACK",
      "Setup Read to [0x79] + ACK",
      "0x12 + NAK",
      "Setup Write to [0x7A] + NAK",
    ];
    const rows = results.map((result, at) => `0.0000${at},I2C,${result}\n`);
    expect(await traceOf(`Time [s], Analyzer Name, Decoded Protocol Result\n${rows.join("")}`)).toBe(wanted);
  });

  const table = (name, address) =>
    [`start",0,0,,,,`, `address",0,0,true,${address},false,`, `data",0,0,true,,,0xAF`, `stop",0,0,,,,`]
      .map((row) => `"${name}","${row}\n`)
      .join("");
  const tableTitles = 'name,type,start_time,duration,"ack","address","read","data"\n';

  test("a data table is read", async () => {
    expect(await traceOf(tableTitles + table("I2C", "0x3C"))).toBe("i2c 3C AF");
  });

  test("of several analysers, the user chooses one", async () => {
    const both = tableTitles + table("Sensor", "0x68") + table("Display", "0x3C");
    await expect(played(both)).rejects.toThrow("several analysers (Sensor, Display)");
    expect(await traceOf(both, { channels: { data: "display" } })).toBe("i2c 3C AF");
  });
});
