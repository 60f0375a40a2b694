import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";

const lcdkit = join(import.meta.dirname, "../../../../packages/cli/bin/lcdkit.cjs");

/** With no environment, because settings such as NODE_EXTRA_CA_CERTS slow every start. */
export function runNode(...args: string[]): void {
  execFileSync(process.execPath, args, { env: {} });
}

export function runBareLoop(path: string, ...options: string[]): void {
  runNode(join(import.meta.dirname, "bare-loop.cjs"), path, ...options);
}

export function runLcdkit(...args: string[]): void {
  runNode(lcdkit, ...args);
}

export function hasSigrok(): boolean {
  return spawnSync("sigrok-cli", ["--version"]).status === 0;
}

export function runSigrok(path: string): void {
  const decoder = "spi:clk=SCLK:mosi=SDIN:cs=CS:wordsize=9";
  execFileSync("sigrok-cli", ["-i", path, "-P", decoder, "-A", "spi=mosi-data"], { maxBuffer: 2 ** 28 });
}

/** One `lcdkit replay`, which must have filled the RAM without a fault on the wire. */
export function measureReplay(path: string): { seconds: number; megabytes: number } {
  const preload = join(import.meta.dirname, "peak-memory.cjs");
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ["-r", preload, lcdkit, "replay", path, "--chip", "pcf8833", "--json"],
    {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    },
  );
  const seconds = (performance.now() - start) / 1000;
  const [, report, errors, kilobytes] = output;
  if (
    status !== 0 ||
    /"(unwritten-ram|broken-word|timing|undersampled|unknown-command)"/.test(report ?? "")
  ) {
    throw new Error(`${path} did not replay cleanly:\n${errors}${report}`);
  }
  return { seconds, megabytes: Math.round(Number(kilobytes) / 1024) };
}
