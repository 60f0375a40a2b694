import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { formatSeconds } from "@lcdkit/core";
import { render } from "@lcdkit/glass";
import { encodePng } from "@lcdkit/glass/png";
import { Board } from "./board.js";
import { compile } from "./compile.js";
import { demos } from "./demos.js";

const [name, file = `${name}.png`] = process.argv.slice(2);
const demo = demos.find((candidate) => candidate.name === name);
if (!demo) {
  console.error(`Usage: avr8js ${demos.map((known) => known.name).join("|")} [picture.png]`);
  process.exit(2);
}

const chip = demo.createChip();
const board = new Board(compile(demo.name, chip.spec.name));
const update = demo.wire(board, chip);
if (!board.run(3)) console.log("The firmware stopped drawing.");
update();

// pnpm runs a script in its package's folder, and says here where the user was.
const path = resolve(process.env.INIT_CWD ?? "", file);
writeFileSync(path, encodePng(render(chip, { look: "glass", scale: 4 })));
console.log(`The ${chip.spec.title} after ${formatSeconds(board.seconds)} of firmware: ${path}`);
for (const { severity, code, message } of chip.findings()) console.log(`${severity} ${code}: ${message}`);
