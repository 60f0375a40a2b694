import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { InputError } from "@lcdkit/core";
import type { Command } from "commander";
import { wholeNumber } from "../arguments.js";
import { readWholeInput } from "../io/inputs.js";
import { standardOutput } from "../io/streams.js";
import { onFile } from "../io/system-error.js";
import { type FirmwareFlags, librariesOption } from "../options.js";

const USUAL_PORT = 8833;
const LOOPBACK = "127.0.0.1";

export function addWeb(program: Command): void {
  program
    .command("web")
    .summary("serve the workbench on localhost")
    .description(
      "Serves the workbench to this machine only. All work happens in the browser, and no file leaves it.",
    )
    .argument("[files...]", "captures, logs, traces, a sketch, firmware or a module file to open")
    .option(
      "--port <number>",
      `0 takes any free port (default: ${USUAL_PORT}, or a free one)`,
      wholeNumber(0, 65535),
    )
    .option("--board <name>", "the board to build a sketch for (default: uno)")
    .option(...librariesOption)
    .action(run);
}

/** The page may fetch nothing, so files reach it as a script. Other programs on this machine cannot guess its name. */
async function scriptOf(
  paths: readonly string[],
  flags: FirmwareFlags,
): Promise<{ token: string; script: Buffer }> {
  const { randomBytes } = await import("node:crypto");
  const inputs = await Promise.all(paths.map((path) => readWholeInput(path, flags)));
  const files = inputs
    .flat()
    .map(({ name, bytes }) => ({ name, base64: Buffer.from(bytes).toString("base64") }));
  return {
    token: randomBytes(16).toString("hex"),
    script: Buffer.from(`export default ${JSON.stringify(files)};`),
  };
}

async function run(
  paths: readonly string[],
  { port, ...flags }: FirmwareFlags & { readonly port?: number },
): Promise<void> {
  const { createStaticServer } = await import("./static-server.js");
  const folder = join(__dirname, "web");
  const opened = paths.length > 0 ? await scriptOf(paths, flags) : undefined;
  const extras = opened ? { [`/${opened.token}.js`]: opened.script } : {};
  const server = onFile(folder, "read", () => createStaticServer(folder, extras));
  const listen = (on: number): Promise<unknown> => once(server.listen(on, LOOPBACK), "listening");
  await listen(port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(0);
    throw new InputError(
      `Port ${port} ${error.code === "EADDRINUSE" ? "is in use" : "cannot be opened"}. Choose another with --port.`,
    );
  });
  standardOutput.line(
    `The workbench is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${opened ? `#open=${opened.token}` : ""} until you press Ctrl+C.`,
  );
}
