import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { formatChannels, sourceOf } from "@lcdkit/capture";
import { openFirmware } from "@lcdkit/firmware";
import { render } from "@lcdkit/glass";
import { encodePng } from "@lcdkit/glass/png";
import { compile } from "./compile.js";
import { demos } from "./demos.js";

const [name, file = `${name}.png`] = process.argv.slice(2);
const demo = demos.find((candidate) => candidate.name === name);
if (!demo) {
  console.error(`Usage: avr8js ${demos.map((known) => known.name).join("|")} [picture.png]`);
  process.exit(2);
}

const chip = demo.createChip();
const alone = await openFirmware(sourceOf(compile(demo.name, chip.spec.name), `${name}.elf`), { seconds: 1 });
// With a chip connected, the firmware gets that chip's acknowledges and answers.
const traffic = await alone.connectedTo(demo.createChip);
await traffic.play((event) => chip.send(event), { chip });

// pnpm runs a script in its package's folder, and says here where the user was.
const path = resolve(process.env.INIT_CWD ?? "", file);
writeFileSync(path, encodePng(render(chip, { look: "glass", scale: 4 })));
console.log(traffic.run.description);
console.log(`The ${chip.spec.title} on ${formatChannels(traffic.wiring?.channels ?? {})}: ${path}`);
for (const { severity, code, message, source } of chip.findings())
  console.log(`${severity} ${code}${source ? ` at ${source.file}:${source.line}` : ""}: ${message}`);
