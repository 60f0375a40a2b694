import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium } from "playwright-core";

const builtCli = join(import.meta.dirname, "../../packages/cli/bin/lcdkit.cjs");

export interface Workbench {
  readonly address: string;
  stop(): Promise<void>;
}

/** Runs `lcdkit web` on a free port. `bin` is the command's JavaScript file: the checkout's by default. */
export async function startWorkbench(
  bin: string = builtCli,
  files: readonly string[] = [],
): Promise<Workbench> {
  const server = spawn(process.execPath, [bin, "web", "--port", "0", ...files], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  const stop = async (): Promise<void> => {
    server.kill();
    await ended;
  };
  for await (const line of createInterface(server.stdout)) {
    const [address] = /http:\/\/\S+/.exec(line) ?? [];
    if (address) return { address, stop };
  }
  throw new Error("lcdkit web ended without printing its address.");
}

/** Starts the browser that `CHROMIUM` names, or else the one on the PATH. */
export function launchChromium(): Promise<Browser> {
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("These tests need chromium on the PATH, or its path in CHROMIUM.");
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
}
