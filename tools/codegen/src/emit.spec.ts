import { emitHeader, emitPage, emitTypeScript, loadSpec } from "@lcdkit/codegen";
import { Project, SyntaxKind } from "ts-morph";
import { describe, expect, it } from "vitest";
import { sampleSpec } from "./sample.fixture.js";

const hostile = `a */ escaped(); /* "); escaped(); (" \u2028escaped()\n/ \${escaped()} <script>escaped()</script> | [x](y) ??/ ${"long ".repeat(19)}/ escaped() \\`;

function hostileSpec() {
  const spec = loadSpec(sampleSpec, "tiny16.yaml");
  const entries = [spec, ...[spec.commands, spec.registers, spec.constants].flatMap(Object.values)];
  for (const entry of entries)
    Object.assign(entry, { summary: hostile, section: hostile, mnemonic: hostile });
  return Object.assign(spec, { title: hostile, datasheet: hostile });
}

describe("generated output", () => {
  it("is the same, byte for byte, for the same spec", () => {
    expect(emitTypeScript(loadSpec(sampleSpec, "a"))).toEqual(emitTypeScript(loadSpec(sampleSpec, "b")));
  });

  it("keeps a spec's text inside the comments and strings of the TypeScript", () => {
    const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
    const files = [...emitTypeScript(hostileSpec())].map(([name, text]) =>
      project.createSourceFile(name, text),
    );
    const textsOf = (kind) => files.flatMap((file) => file.getDescendantsOfKind(kind));
    expect(textsOf(SyntaxKind.Identifier).map((node) => node.getText())).not.toContain("escaped");
    expect(textsOf(SyntaxKind.StringLiteral).map((node) => node.getLiteralValue())).toContain(hostile);
  });

  it("keeps it inside the comments of the C header", () => {
    const header = emitHeader(hostileSpec());
    expect(header).toContain("escaped");
    expect(header.replace(/\/\*.*?\*\//gs, "")).not.toContain("escaped");
    expect(header).not.toContain("??/");
  });

  it("keeps it as text on the reference page", () => {
    const page = emitPage(hostileSpec());
    expect(page).toContain("\\<script\\>");
    expect(page).not.toMatch(/(?<!\\)(<script|\[x\]\(y\))/);
  });

  it("tells of a wait on the page and in the C header", () => {
    const spec = loadSpec(
      `${sampleSpec}\nwaits: [{ after: [reset], time: 5, advised: 120, section: "1" }]`,
      "a",
    );
    expect(emitPage(spec)).toContain("Wait 120 ms before the next command. Less than 5 ms is a fault.");
    expect(emitHeader(spec)).toContain("#define TINY16_RESET_PULSE_WAIT_MS 120");
  });

  it("draws a command's bits from bit 7 down", () => {
    const page = emitPage(loadSpec(sampleSpec, "a"));
    expect(page).toContain("| 1 | 0 | 0 | 0 | 0 | 1 | – | V | D |");
    expect(page).toContain("| 1 | 1 | 0 | 0 | 0 | X 3 | X 2 | X 1 | X 0 |");
  });
});
