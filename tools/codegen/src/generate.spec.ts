import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generate } from "@lcdkit/codegen";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { sampleSpec } from "./sample.fixture.js";

let folder = "";
const at = (...path) => join(folder, ...path);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "lcdkit-"));
  writeFileSync(at("tiny16.yaml"), sampleSpec);
});
afterEach(() => rmSync(folder, { recursive: true }));

describe("generate", () => {
  it("writes nothing if any spec is bad, and gives the faults of all", () => {
    writeFileSync(at("a.yaml"), sampleSpec.replace("reset: 0", "reset: 99"));
    writeFileSync(at("b.yaml"), sampleSpec.replace("1000 xxxx", "100 xxxx"));
    expect(() => generate([folder], { header: at("out"), schema: at("out", "schema.json") })).toThrow(
      /a\.yaml:\d+:\d+.*\n.*b\.yaml:\d+:\d+/,
    );
    expect(existsSync(at("out"))).toBe(false);
  });

  it("only tells what is not current when it checks", () => {
    const header = at("tiny16", "tiny16.h");
    expect(generate([folder], { header: at("{chip}"), check: true })).toEqual([header]);
    expect(existsSync(header)).toBe(false);
    expect(generate([folder], { header: at("{chip}") })).toEqual([header]);
    expect(generate([folder], { header: at("{chip}"), check: true })).toEqual([]);
  });

  it("removes its own stale files, and no others", () => {
    generate([folder], { typescript: at("out") });
    writeFileSync(at("out", "mine.ts"), "export {};\n");
    writeFileSync(at("tiny16.yaml"), sampleSpec.slice(0, sampleSpec.indexOf("constants:")));
    generate([folder], { typescript: at("out") });
    expect(readdirSync(at("out"))).toContain("mine.ts");
    expect(readdirSync(at("out"))).not.toContain("constants.ts");
  });

  it("does not overwrite a file that a person wrote", () => {
    mkdirSync(at("out"));
    writeFileSync(at("out", "tiny16.h"), "/* mine */\n");
    expect(() => generate([folder], { header: at("out") })).toThrow("was not generated");
    expect(readFileSync(at("out", "tiny16.h"), "utf8")).toBe("/* mine */\n");
  });
});
