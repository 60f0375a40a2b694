// Writes the README's table of chips from the list of chips. `pnpm generate` runs it.
import { readFileSync, writeFileSync } from "node:fs";
import { chips } from "../packages/chips/dist/index.js";

const buses = {
  spi4: "SPI",
  spi3: "SPI",
  serial9: "9-bit serial",
  i2c: "I2C",
  8080: "parallel",
  6800: "parallel",
};

/** What a model knows besides commands, RAM and the picture. */
function depthOf({ spec, reference, create }) {
  const serving = (start) =>
    spec.commands.filter(({ purposes }) => purposes.some((purpose) => purpose.startsWith(start)));
  const isModelled = ({ name }) => reference.commands[name].modelled !== false;
  const model = create();
  const parts = [
    model.hasDrive && "voltages and waveforms",
    (serving("read-").some(isModelled) || model.acknowledges(spec.interfaces.i2c?.address, true)) && "reads",
    model.otpContents?.() && serving("otp").every(isModelled) && "OTP",
  ];
  return parts.filter(Boolean).join(", ") || "–";
}

const rows = chips.map((chip) => {
  const { name, title, geometry, interfaces } = chip.spec;
  const { soldAs, standsInFor } = chip.reference;
  const kind = geometry.oled ? "OLED" : geometry.kind === "segment" ? "segments" : geometry.kind;
  return [
    `[${title}](docs/chips/${name}.md)`,
    [soldAs?.join(", "), standsInFor && `nearest model for ${standsInFor.join(", ")}`]
      .filter(Boolean)
      .join("; "),
    `${geometry.width} x ${geometry.height} ${kind}`,
    [
      ...new Set(
        Object.keys(buses)
          .filter((bus) => bus in interfaces)
          .map((bus) => buses[bus]),
      ),
    ]
      .sort()
      .join(", "),
    depthOf(chip),
  ];
});
const heads = ["chip", "also known as", "pixels", "buses", "also modelled"];
const line = (cells) => `| ${cells.join(" | ")} |\n`;
const table = `${line(heads)}|${"---|".repeat(heads.length)}\n${rows.map(line).join("")}`;

const readme = new URL("../README.md", import.meta.url);
const text = readFileSync(readme, "utf8");
const oldTable = /^\| chip \|.*\n(\|.*\n)+/m;
if (!oldTable.test(text)) throw new Error("README.md has no table of chips.");
writeFileSync(
  readme,
  text.replace(oldTable, () => table),
);
