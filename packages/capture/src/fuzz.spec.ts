import { nodeInflate } from "@lcdkit/capture/node";
import { InputError } from "@lcdkit/core";
import fc from "fast-check";
import { gzipSync, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { csvOf, played, sigrokOf, vcdOf } from "./files.fixture.js";
import { i2cHost, parallelHost, serialHost, someWords } from "./host.fixture.js";
import { dslEntries, logicDataOf, salEntries, voltsOf } from "./vendors.fixture.js";

const words = someWords(1, 3).slice(0, 8);
const serial = ["clk", "data", "cs", "dc", "reset"];
const rows = serialHost("spi4", words).rows(serial);
const parallel = ["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "wr", "dc"];

const samples = {
  trace:
    "chip pcf8813\npin SA0=1\nreset\nwait 1.5ms\ncmd 21\ndata 00 0x83\nread 1\nspi 70\ni2c 3C 00\ni2c-read 3C 1\n",
  sigrok: sigrokOf(serial, rows, { chunk: 700 }),
  logicdata: logicDataOf(serial, rows),
  gzip: gzipSync(strToU8(vcdOf(serial, rows))),
  log: "Boot\n12:00:01.100 -> CMD: 0x21 (on)\nC:21 D:7F\ndata[2]: 00 7F\nreset\nchip pcf8813\ni2c 3C 00\n",
  annotations: "0-9 i2c-1: Address write: 3C\n9-18 I²C: Address/Data: Data write: 00\n20-28 spi-1: 150 2A\n",
  "DSView table": "Id,Time[ns],1:SPI: MOSI transfer\n0,10.00,130 70\n1,900.00,1F0\n",
  scope: `Time,A,B,C,D,E\n(us),(V),(V),(V),(V),(V)\n${voltsOf(rows)
    .slice(1600)
    .map((cells, at) => `${at},${cells.map((volts) => volts.toFixed(1))}\n`)
    .join("")}`,
  vcd: vcdOf(serial, rows),
  "parallel vcd": vcdOf(parallel, parallelHost("8080", words).rows(parallel)),
  csv: csvOf(["A", "B"], i2cHost([[0x78, 0, 0xaf]]).rows(["scl", "sda"])),
  table:
    'name,type,start_time,duration,"mosi","miso"\n"SPI","enable",0,0,,\n"SPI","result",1e-5,0,0x012A,"\\0"\n',
  export:
    "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x78,'0',Write,ACK\n0.2,1,0x79,COMMA,Read,NAK\n",
};

const snippets = [
  "",
  "\n",
  '"',
  ",",
  "#",
  "-",
  "$end ",
  "9".repeat(400),
  "e999",
  "\0",
  "\xff\xff\xff\xff",
  " b",
  "0x",
  "constructor",
];
const edit = fc.record({
  at: fc.noBias(fc.nat(9999)),
  drop: fc.constantFrom(0, 0, 1, 4, 40, 1e6),
  overwrite: fc.boolean(),
  insert: fc.oneof(
    fc.constantFrom(...snippets).map((text) => Buffer.from(text, "latin1")),
    fc.uint8Array({ maxLength: 4 }),
  ),
});

const edits = fc.array(edit, { minLength: 1, maxLength: 3 });

function edited(sample, changes) {
  let file = Buffer.from(sample);
  for (const { at, drop, overwrite, insert } of changes) {
    const start = Math.floor((at / 10_000) * file.length);
    file = Buffer.concat([
      file.subarray(0, start),
      insert,
      file.subarray(start + (overwrite ? insert.length : drop)),
    ]);
  }
  return file;
}

async function expectReadOrRefused(files) {
  const property = fc.asyncProperty(files, fc.boolean(), async (file, zlib) => {
    const outcome = await played(file, { inflate: zlib ? nodeInflate : undefined }).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
    else
      for (const { seconds = 0, at } of outcome.events)
        expect(Number.isFinite(seconds + (at.time ?? at.line))).toBe(true);
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 100) });
}

test.each(Object.entries(samples))("a damaged %s file is read or refused, and nothing else", (_, sample) =>
  expectReadOrRefused(edits.map((changes) => edited(sample, changes))),
);

// Damage to an archive hardly gets past its checksums, so here an entry is damaged before it is packed.
test.each([
  ["old .sal", salEntries(serial, rows, { version: 1 })],
  [".sal", salEntries(serial, rows, { trim: [100, 2500] })],
  [".dsl", dslEntries(serial, rows, { block: 1000, decoders: [{ id: "0:spi", channel: [{ clk: 1 }] }] })],
])("a %s file with a damaged entry is read or refused, and nothing else", (_, entries) =>
  expectReadOrRefused(
    fc
      .tuple(fc.constantFrom(...Object.keys(entries)), edits)
      .map(([name, changes]) =>
        zipSync({ ...entries, [name]: edited(entries[name], changes) }, { level: 0 }),
      ),
  ),
);
