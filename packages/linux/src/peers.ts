import { createRequire } from "node:module";
import { join } from "node:path";
import { InputError } from "@lcdkit/core";

// The native modules, as far as they are used. They only build on a board, so they load on demand.

export interface SpiTransfer {
  readonly byteLength: number;
  readonly sendBuffer: Buffer;
  readonly receiveBuffer?: Buffer;
}

export interface SpiDevice {
  transfer(message: SpiTransfer[], done: (error?: Error | null) => void): unknown;
  closeSync(): void;
}

export interface I2cBus {
  i2cWrite(address: number, length: number, buffer: Buffer): Promise<{ bytesWritten: number }>;
  i2cRead(address: number, length: number, buffer: Buffer): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

export interface GpioLine {
  requestOutputMode(consumer: string, level: 0 | 1): void;
  setValue(level: 0 | 1): void;
  release(): void;
}

export interface Peers {
  "spi-device": {
    openSync(bus: number, device: number, options: { mode: 0; maxSpeedHz: number }): SpiDevice;
  };
  "i2c-bus": { openPromisified(bus: number): Promise<I2cBus> };
  "node-libgpiod": {
    Chip: new (number: number) => object;
    Line: new (chip: object, offset: number) => GpioLine;
  };
}

const needs: Record<keyof Peers, string> = {
  "spi-device": "SPI needs",
  "i2c-bus": "I2C needs",
  "node-libgpiod": "GPIO lines need",
};

/** Looks beside this code, and then in the current folder, which is where a global CLI's user has them. */
export async function loadPeer<Name extends keyof Peers>(name: Name): Promise<Peers[Name]> {
  const loaders = [
    async (): Promise<Peers[Name]> => (await import(/* @vite-ignore */ name)).default,
    async (): Promise<Peers[Name]> => createRequire(join(process.cwd(), "package.json"))(name),
  ];
  let broken: string | undefined;
  for (const load of loaders) {
    try {
      return await load();
    } catch (error) {
      const [reason = ""] = String(error instanceof Error ? error.message : error).split("\n");
      if (!new RegExp(`^(Cannot|Could not) (find|resolve) (module |package )?['"]${name}['"]`).test(reason))
        broken ??= reason;
    }
  }
  const library = name === "node-libgpiod" ? " It builds against libgpiod-dev 1.x." : "";
  throw new InputError(
    broken === undefined
      ? `${needs[name]} the ${name} package, which is not installed. Run "npm install ${name}" in this folder.${library}`
      : `${name} is installed but does not load (${broken}). Run "npm rebuild ${name}".${library}`,
  );
}
