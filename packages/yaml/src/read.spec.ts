import { InputError } from "@lcdkit/core";
import { formatProblem, ProblemsError, readYaml } from "@lcdkit/yaml";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";

const schema = z.strictObject({
  title: z.string().min(1),
  section: z.string().optional(),
  width: z.int().min(1).max(9).optional(),
  volts: z.number().positive().optional(),
  turn: z.literal([0, 90]).optional(),
  code: z
    .string()
    .regex(/^[01]+$/, "a code is made of bits")
    .optional(),
  pins: z.array(z.strictObject({ name: z.string() })).optional(),
  size: z.union([z.int(), z.strictObject({ across: z.int() })]).optional(),
});

const read = (content, options) => readYaml(content, "a.yaml", schema, options);

function faults(content) {
  try {
    return read(content).problems.map(formatProblem);
  } catch (error) {
    expect(error).toBeInstanceOf(ProblemsError);
    return error.problems.map(formatProblem);
  }
}

describe("however a file was saved", () => {
  const text = "title: 25 °C\nwidth: 3\n";
  const utf16 = Buffer.from(text, "utf16le");

  it.each([
    ["text", text],
    ["text with a byte-order mark", `\uFEFF${text}`],
    ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${text}`)],
    ["CR LF", text.replaceAll("\n", "\r\n")],
    ["CR alone", text.replaceAll("\n", "\r")],
    ["UTF-16 with a mark", Buffer.concat([Buffer.from([0xff, 0xfe]), utf16])],
    ["big-endian UTF-16 without one", Buffer.from(utf16).swap16()],
  ])("it reads alike as %s", (_, content) => {
    const file = read(content);
    expect(file.value).toEqual({ title: "25 °C", width: 3 });
    expect(file.placeOf(["width"])).toEqual({ file: "a.yaml", line: 2, column: 1 });
  });

  it("it is refused, not misread, in a legacy code page", () => {
    expect(faults(Buffer.from(text, "latin1"))).toEqual([
      "a.yaml:1:8: This text is neither UTF-8 nor UTF-16; save the file as UTF-8. [encoding]",
    ]);
  });

  it("the code page of a comment does not matter", () => {
    expect(faults(Buffer.from("title: a # °C", "latin1"))).toEqual([]);
  });
});

describe("a fault against the schema", () => {
  it.each([
    ["widht: 3", '2:1: Unknown key "widht". Did you mean "width"? [unknown-key]'],
    ["Volts: 3", '2:1: Unknown key "Volts". Did you mean "volts"? [unknown-key]'],
    ["flavour: 3", '2:1: Unknown key "flavour". [unknown-key]'],
    ["titles: b", '2:1: Unknown key "titles". [unknown-key]'],
    ["width: 1.5", '2:1: "width" must be a whole number, not 1.5. [bad-value]'],
    ["width: 10", '2:1: "width" must be at most 9, not 10. [bad-value]'],
    ["volts: 0", '2:1: "volts" must be more than 0, not 0. [bad-value]'],
    ["volts: 1,9", '2:1: "volts" must be a number, not "1,9". [bad-value]'],
    ["volts: '1.9'", '2:1: "volts" must be a number, not "1.9". Leave out the quotes. [bad-value]'],
    ["volts: .nan", '2:1: "volts" must be a number, not NaN. [bad-value]'],
    ["turn: '90'", '2:1: "turn" must be one of 0, 90, not "90". Leave out the quotes. [bad-value]'],
    ["code: abc", '2:1: "code": a code is made of bits. [bad-value]'],
    [
      "code: #01",
      '2:1: "code" must be text, not empty. A # starts a comment; put the value in quotes. [bad-value]',
    ],
    [
      "pins:\n  - name: a\n  - 3",
      '4:5: Item 2 of "pins" must be a set of keys and values, not 3. [bad-value]',
    ],
    ["pins:\n  - {}", '3:5: "name" is missing. [missing-key]'],
    ["size:\n  across: wide", '3:3: "across" must be a number, not "wide". [bad-value]'],
    ["size: big", '2:1: "size" cannot be "big". [bad-value]'],
    ["title: b", '2:1: "title" stands twice. [duplicate-name]\n  a.yaml:1:1: The first is here.'],
  ])("%j gets its place and cause", (lines, expected) => {
    expect(faults(`title: a\n${lines}`)).toEqual([`a.yaml:${expected}`]);
  });

  it("does not hide the others, or the raw data", () => {
    const file = read("title: ''\nwidth: 0");
    expect(file.problems.map(({ message }) => message)).toEqual([
      '"title" must have at least 1 character.',
      '"width" must be at least 1, not 0.',
    ]);
    expect(file.value).toBeUndefined();
    expect(file.raw).toEqual({ title: "", width: 0 });
  });
});

describe("a file that is not sound YAML", () => {
  it.each([
    ["pins:\n\t- 1", /^a.yaml:2:1: Tabs/],
    ["title: a\n---\ntitle: b", /^a.yaml:2:1: A second document/],
    ["width: 1\ntitle: *name", /^a.yaml:2:8: No anchor &name/],
    ["pins: &loop [*loop]", /^a.yaml:1:14: \*loop stands inside its own anchor/],
    ["title: !on a", /^a.yaml:1:8: Unresolved tag: !on/],
    ["size:\n\u00A0\u00A0across: 1", /^a.yaml:2:1: This is a no-break/],
    ["title:\u00A0a\nwidth: 1", /^a.yaml:1:7: This is a no-break/],
    ["```yaml\ntitle: a\n```", /^a.yaml:1:1: This is a Markdown fence/],
    ["size:\n  across: 1\n\tdown: 2", /^a.yaml:3:1: Tabs/],
    ["\x89PNG\r\n\x1a\n\0\0\0\r", /^a.yaml:1:1: This is not a text file/],
    ["#".repeat(2 ** 20 + 1), /larger than the limit of 1 MiB/],
    [`title: ${"[".repeat(20_000)}`, /nested too deeply/],
    [`a: &a [1]\nb: &b [${"*a,".repeat(20)}]\nc: [${"*b,".repeat(20)}]`, /aliases repeat/],
  ])("is refused with its cause (%#)", (content, expected) => {
    expect(() => read(content)).toThrow(expected);
    expect(faults(content).length).toBeLessThanOrEqual(10);
  });
});

it("says that a file of comments is empty", () => {
  expect(faults("# nothing")).toEqual(["a.yaml:1:1: The file is empty. [bad-value]"]);
});

it("keeps a text key as it was written", () => {
  expect(read("title: a\nsection: 6.10", { textKeys: ["section"] }).value.section).toBe("6.10");
});

it("follows an alias to a place, and stops at the nearest key where a path leads nowhere", () => {
  const { placeOf } = read("title: a\npins:\n  - &pin\n    name: b\n  - *pin");
  expect(placeOf(["pins", 1, "name"])).toMatchObject({ line: 4, column: 5 });
  expect(placeOf(["pins", 7, "name"])).toMatchObject({ line: 2, column: 1 });
});

it("lists problems by file, line and column in one InputError", () => {
  const at = (file, line, column) => ({ rule: "r", message: "M.", place: { file, line, column } });
  const error = new ProblemsError([at("b", 1, 1), at("a", 10, 1), at("a", 9, 5), at("a", 9, 2)]);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toBe("a:9:2: M. [r]\na:9:5: M. [r]\na:10:1: M. [r]\nb:1:1: M. [r]");
});

it("gives any text problems with a line and no control character, and never another kind of error", () => {
  const pieces = [
    "title",
    "pins",
    ": ",
    "- ",
    "\n",
    "  ",
    "[",
    "]",
    "{",
    "}",
    "&a ",
    "*a",
    "? ",
    "!",
    '"',
    "\\e",
    "\x1b",
    "1",
    ",",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: "max" }), (parts) => {
      for (const fault of faults(parts.join(""))) expect(fault).toMatch(/^a.yaml:\d+:\d+: (\P{Cc}|\n)+$/u);
    }),
    { numRuns: 1000 },
  );
});
