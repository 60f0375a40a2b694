import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import {
  i2cCapture,
  i2cDevices,
  namedSpiDevices,
  spiCapture,
} from "../../packages/capture/src/devices.fixture.js";
import { played } from "../../packages/capture/src/files.fixture.js";

// sigrok-cli is told the channels and the mode. We are told nothing, and must agree with it or say why not.

const folder = mkdtempSync(join(tmpdir(), "lcdkit-detection-"));
afterAll(() => rmSync(folder, { recursive: true }));
const runs = { numRuns: Number(process.env.RUNS ?? 25), unbiased: true };

function sigrokBytes(file, decoder, shown) {
  const path = join(folder, "bus.sr");
  writeFileSync(path, file);
  const text = execFileSync("sigrok-cli", ["-i", path, "-P", decoder, "-A", shown], { encoding: "utf8" });
  return [...text.matchAll(/: ([0-9A-F]{2})$/gm)].map(([, digits]) => Number.parseInt(digits, 16));
}

const bytesOf = ({ events }) => events.flatMap(({ bytes = [] }) => [...bytes]);

test("SPI in any mode gives sigrok's bytes, once a reported fault or doubt is followed", async () => {
  const property = fc.asyncProperty(namedSpiDevices, async (device) => {
    const { mode, select, names } = device;
    const { file } = spiCapture(device);
    const cs = select === "none" ? "" : `:cs=${names[3]}:cs_polarity=active-${select}`;
    const decoder = `spi:clk=${names[0]}:mosi=${names[1]}:cpol=${mode >> 1}:cpha=${mode & 1}${cs}`;
    const { faults, findings } = await played(file);
    const change = Object.assign({}, ...faults.map(({ undo }) => undo));
    const doubt = findings.find(({ message }) => message.includes("may use SPI mode"));
    if (doubt) {
      expect(doubt.message).toContain(`SPI mode ${mode}`);
      change.clockEdge = "falling";
    }
    expect(bytesOf(await played(file, {}, { change }))).toEqual(sigrokBytes(file, decoder, "spi=mosi-data"));
  });
  await fc.assert(property, runs);
});

test("I2C gives sigrok's bytes", async () => {
  const property = fc.asyncProperty(i2cDevices, async (device) => {
    const { file } = i2cCapture(device);
    const decoder = `i2c:scl=${device.names[0]}:sda=${device.names[1]}`;
    expect(bytesOf(await played(file))).toEqual(sigrokBytes(file, decoder, "i2c=data-write"));
  });
  await fc.assert(property, runs);
});
