import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { loadPeer } from "./peers.js";

describe("an optional module", () => {
  let folder: string;

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "lcdkit-peers-"));
    vi.spyOn(process, "cwd").mockReturnValue(folder);
  });

  afterEach(() => {
    vi.restoreAllMocks();
    rmSync(folder, { recursive: true });
  });

  function install(name, source) {
    mkdirSync(join(folder, "node_modules", name), { recursive: true });
    writeFileSync(join(folder, "node_modules", name, "index.js"), source);
  }

  it("is found in the current folder", async () => {
    install("spi-device", "exports.MODE0 = 0;");
    expect(await loadPeer("spi-device")).toEqual({ MODE0: 0 });
  });

  it("is named, with the command that installs it, when it is missing", async () => {
    await expect(loadPeer("i2c-bus")).rejects.toThrow('not installed. Run "npm install i2c-bus"');
  });

  it("is not called missing when only a part of it is", async () => {
    install("node-libgpiod", 'require("./build/native.node");');
    await expect(loadPeer("node-libgpiod")).rejects.toThrow(/does not load .*native\.node.*npm rebuild/);
  });
});
