import { expect, test } from "vitest";
import { played, utf16, vcdOf } from "../files.fixture.js";
import { parallelHost, serialHost, someWords, spelled } from "../host.fixture.js";

const words = someWords(8);
const rows = serialHost("serial9", words).rows(["clk", "data", "cs"]);
const clean = vcdOf(["SCK", "MOSI", "CS"], rows);
const [header, body] = clean.split("$enddefinitions $end\n");
const rewritten = (change) => `${header}$enddefinitions $end\n${change(body)}`;

test.each([
  ["sigrok's layout", clean],
  ["UTF-16 and CR LF", utf16(clean.replaceAll("\n", "\r\n"))],
  ["a word on each line", clean.replaceAll(" ", "\n")],
  ["digits as identifiers", clean.replaceAll("!", "0").replaceAll('"', "1")],
  ["long identifiers", clean.replaceAll("!", "clk$1").replaceAll('"', "!~")],
  ["repeated times", rewritten((text) => text.replace(/^(#\d+) (..) /gm, "$1 $2\n$1\n"))],
  [
    "unknown values at first",
    rewritten((text) => `#0\n$dumpvars x! z" X# $end\n${text.replace("#0", "#1")}`),
  ],
  ["a comment among the values", rewritten((text) => text.replace("\n", "\n$comment #5 1! $end\n"))],
  ["one-bit vectors", rewritten((text) => text.replace(/ ([01])!/g, " b$1 !"))],
  ["a real variable", clean.replace("$var", "$var real 64 % volts $end\n$var").replace("#0", "#0 r3.3 %")],
  [
    "the same net in two scopes",
    clean.replace("$enddef", "$scope module lcd $end $var wire 1 ! sclk $end $upscope $end $enddef"),
  ],
])("a dump with %s is read", async (_, content) => {
  expect((await played(content)).words).toEqual(spelled(words));
});

test("a vector is a channel for each bit, with its leading zeros left out", async () => {
  const bus = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => `d${bit}`);
  const lines = parallelHost("8080", words)
    .rows([...bus, "wr", "dc"])
    .map(({ time, levels }) => {
      return `#${time} b${Number.parseInt(levels.slice(0, 8).join(""), 2).toString(2)} a ${levels[8]}b ${levels[9]}c\n`;
    });
  const variables = "$var reg 8 a data [7:0] $end $var reg 1 b wr_n $end $var reg 1 c a0 $end";
  const found = await played(`$timescale 1us $end ${variables} $enddefinitions $end\n${lines.join("")}`);
  expect(found.wiring).toMatchObject({
    interface: "8080",
    channels: { d0: "data[0]", d7: "data[7]", dc: "a0" },
  });
  expect(found.words).toEqual(spelled(words));
});

test("a dump that is cut anywhere gives the words before the cut", async () => {
  for (let length = 4000; length < 4030; length++) {
    const found = await played(clean.slice(0, length));
    expect(found.words.length).toBeGreaterThan(10);
    expect(found.words).toEqual(spelled(words).slice(0, found.words.length));
  }
});

test.each([
  ["#5 1!", "the time goes back"],
  ["1?", 'no $var declares the identifier "?"'],
  ["oops", "neither a time nor a change"],
])("%j is refused with its line", async (line, cause) => {
  const lines = clean.split("\n").toSpliced(30, 0, line);
  await expect(played(lines.join("\n"))).rejects.toThrow(
    `file:31: ${cause}`.replace("neither", '"oops" is neither'),
  );
});

test("more channels than the limit are refused", async () => {
  const variables = Array.from({ length: 5000 }, (_, index) => `$var wire 1 v${index} n${index} $end\n`);
  await expect(played(`${variables.join("")}$enddefinitions $end`)).rejects.toThrow(
    "more channels than the limit",
  );
});

test("past the limit, the channels that are named are read", async () => {
  const variables = Array.from({ length: 5000 }, (_, index) => `$var wire 1 v${index} n${index} $end\n`);
  const [clk, data, cs] = (await played(clean)).channels;
  const found = await played(`${variables.join("")}${clean}1v4999\n`, { channels: { clk, data, cs } });
  expect(found.words).toEqual(spelled(words));
});

test("a bus among hundreds of idle signals is found by its names", async () => {
  const variables = Array.from({ length: 300 }, (_, index) => `$var wire 1 v${index} n${index} $end\n`);
  expect((await played(variables.join("") + clean)).words).toEqual(spelled(words));
});
