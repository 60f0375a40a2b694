import { describe, expect, it } from "vitest";
import { cli, workFolder } from "./e2e/run.fixture.js";

const { folder, attempt, write, read } = workFolder();
const lcdkit = (line, options) => attempt(process.execPath, [cli, ...line.split(" ")], options);

// Standard output is made to look like a terminal, so that the test needs no pseudo-terminal.
write(
  "terminal.cjs",
  `const fs = require("node:fs");
  const { fstatSync } = fs;
  fs.fstatSync = (descriptor, ...rest) => (descriptor === 1 ? { isCharacterDevice: () => true } : fstatSync(descriptor, ...rest));
  const [columns, rows] = process.env.SIZE.split("x").map(Number);
  Object.assign(process.stdout, { isTTY: true, columns, rows, getColorDepth: () => 1 });`,
);
const onTerminal = (line, size = "80x24") =>
  attempt(process.execPath, ["-r", `${folder}/terminal.cjs`, cli, ...line.split(" ")], {
    env: { SIZE: size },
  })
    .stdout.trimEnd()
    .split("\n");
const isPicture = (line) => /[▀▄█\u2801-\u28ff]/.test(line);

const card = lcdkit("image --chip pcf8833").stdout;
write("card.trace", card);
write("slips.trace", `${card}cmd 81 D1 94 CA\n`);
write("asleep.trace", `${card}cmd 10\n`);

describe("on a terminal", () => {
  it.each([
    [80, 24],
    [120, 40],
    [50, 24],
  ])("of %i x %i, replay fits the picture, the first finding and the verdict", (columns, rows) => {
    const lines = onTerminal("replay slips.trace", `${columns}x${rows}`);
    const { verdict, findings } = JSON.parse(lcdkit("replay slips.trace --json").stdout);
    expect(lines.length).toBeLessThan(rows);
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(columns);
    expect(lines.filter(isPicture).length).toBeGreaterThanOrEqual(4);
    const words = lines.join(" ").replace(/ +/g, " ");
    expect(words).toContain(findings[0].hint);
    expect(words.endsWith(verdict)).toBe(true);
  });

  it("replay folds the other findings, and --all gives them", () => {
    expect(onTerminal("replay slips.trace").join("\n")).toMatch(/Add --all to see \d more findings/);
    const all = onTerminal("replay slips.trace --all");
    expect(all.filter((line) => line.startsWith("warning unknown-command"))).toHaveLength(4);
    expect(all.length).toBeGreaterThan(24);
  });

  it("identify and voltage end with their answer", () => {
    expect(onTerminal("identify card.trace").at(-1)).toContain("fits the PCF8833");
    expect(onTerminal("voltage pcf8833 --vlcd 12").slice(-2).join(" ")).toMatch(
      /PCF8833 to 1[12]\.\d\d V at 25 C/,
    );
  });
});

it.each(["replay asleep.trace", "replay card.trace --no-picture"])(
  "%s prints no rows of a picture",
  (line) => {
    expect(lcdkit(line).stdout).toMatch(/^PCF8833: display/);
  },
);

describe("--report", () => {
  const hostile = "<b onclick=x>[a](b)*c*@d`.trace";
  write(hostile, `${card}cmd 10\n`);
  const report = (file) => {
    attempt(process.execPath, [cli, "replay", `${folder}/${hostile}`, "--report", file]);
    return read(file, "utf8");
  };

  it.each(["report.html", "report.md"])(
    "writes %s with the picture, verdict, findings and start-up",
    (file) => {
      const text = report(file);
      expect(text).toContain("data:image/png;base64,iVBORw0KGgo");
      expect(text).toMatch(/The screen is blank.*display-asleep.*SLPOUT.*sleepIn/s);
      expect(text).not.toMatch(/https?:|<script/);
      expect(text).not.toContain(folder);
    },
  );

  it("keeps a file's name as text", () => {
    expect(report("a.html")).toContain("&#60;b onclick=x&#62;");
    expect(report("a.html")).not.toContain("<b ");
    expect(report("a.md")).toContain("\\<b onclick=x\\>\\[a\\](b)\\*c\\*\\@d\\`.trace");
    expect(report("a.md")).not.toMatch(/[^\\]<b /);
  });

  it("refuses another format", () => {
    expect(lcdkit("replay card.trace --report a.pdf")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(".html or .md"),
    });
  });
});
