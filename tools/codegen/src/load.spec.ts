import { readdirSync, readFileSync } from "node:fs";
import { loadSpec, ProblemsError } from "@lcdkit/codegen";
import { describe, expect, it } from "vitest";
import { sampleSpec, specWith } from "./sample.fixture.js";

const folder = new URL("bad-specs/", import.meta.url);
const read = (path) => readFileSync(new URL(path, folder), "utf8");

function messageFor(content) {
  try {
    loadSpec(content, "tables.yaml");
  } catch (error) {
    if (error instanceof ProblemsError) return `${error.message}\n`;
    throw error;
  }
  return "The spec was accepted.";
}

describe("a bad spec", () => {
  it.each(readdirSync(folder))("gets every error with its place and rule: %s", (name) => {
    expect(messageFor(specWith(read(`${name}/tables.yaml`)))).toBe(read(`${name}/expected.txt`));
  });

  it("is refused if it is in a later version of the language", () => {
    expect(messageFor(sampleSpec.replace("version: 1", "version: 2"))).toBe(
      'tables.yaml:2:1: "version" must be 1, not 2. [bad-value]\n',
    );
  });

  it.each(["just text", "- a\n- list"])("is refused if it is only %j", (content) => {
    expect(messageFor(content)).toMatch(/^tables.yaml:1:1: The file must be a set of keys and values/);
  });
});

describe("a good spec", () => {
  it("keeps sections and opcodes that look like numbers as they were typed", () => {
    const { commands } = loadSpec(
      specWith(
        "registers: {}\ncommands:\n  wake: { section: 6.10, summary: x, purposes: [sleep], opcode: 00010001 }",
      ),
      "a",
    );
    expect(commands.wake).toMatchObject({ section: "6.10", opcode: "00010001" });
  });

  it.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${sampleSpec}`)],
    ["UTF-16", Buffer.from(`\uFEFF${sampleSpec}`, "utf16le")],
    ["CR LF", Buffer.from(sampleSpec.replaceAll("\n", "\r\n"))],
  ])("reads the same with %s", (_, bytes) => {
    expect(loadSpec(bytes, "a")).toEqual(loadSpec(sampleSpec, "a"));
  });
});
