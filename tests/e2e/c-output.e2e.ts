import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chips } from "@lcdkit/compare";
import { hexBytes } from "@lcdkit/core";
import { encode } from "@lcdkit/core/codec";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyFields } from "../chips/traffic.fixture.js";
import { cli, root, workFolder } from "./run.fixture.js";

const { run, write, read } = workFolder();
const strict = ["-std=c99", "-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror"];
const upper = (name) =>
  name
    .replace(/([a-z0-9])([A-Z])/g, "$1_$2")
    .replace(/[^A-Za-z0-9]+/g, "_")
    .toUpperCase();

describe.each(chips.map(({ spec }) => spec))("C for the $title", (spec) => {
  it("has a header whose macros give the bytes of the TypeScript encoders", () => {
    const prefix = spec.name.toUpperCase();
    const uses = spec.commands
      .filter(({ patterns }) => patterns.length > 0)
      .flatMap((command) =>
        fc
          .sample(anyFields(command), { numRuns: 8, seed: 1 })
          .map((values) => ({ command, values: { ...values, data: [] } })),
      );
    const statements = uses.map(({ command, values }) => {
      const stem = `${prefix}_${upper(command.name)}`;
      const argumentOf = (field, value) =>
        typeof value === "string"
          ? `${field.register ? `${prefix}_${upper(field.register)}` : `${stem}_${upper(field.name)}`}_AS_${upper(value)}`
          : Number(value);
      const list = command.fields?.flatMap((field) =>
        [values[field.name]].flat().map((value) => argumentOf(field, value)),
      );
      return `{ static const uint8_t bytes[] = { ${stem}_BYTES${list ? `(${list.join(", ")})` : ""} }; show(bytes, ${stem}_LENGTH); }`;
    });
    write(
      "main.c",
      `#include <stdio.h>\n#include "${spec.name}.h"
      static void show(const uint8_t *bytes, int count) { for (int i = 0; i < count; i++) printf("%02X%s", bytes[i], i + 1 < count ? " " : "\\n"); }
      int main(void) {\n${statements.join("\n")}\nreturn 0; }\n`,
    );
    run("gcc", [...strict, "-I", join(root, "packages", spec.name, "include"), "main.c", "-o", "main"]);
    const expected = uses
      .map(({ command, values }) => encode(spec.style, command, values))
      .map(({ command, data }) => hexBytes([...command, ...data]));
    expect(run("./main", []).trim().split("\n")).toEqual(expected);
  });

  it.each(Object.keys(spec.interfaces))(
    "has an image table that firmware can walk through, on %s",
    (name) => {
      const lcdkit = (args, input) => run(process.execPath, [cli, ...args, "--chip", spec.name], { input });
      lcdkit(["image", "--interface", name, "--out", "image.c"]);
      write(
        "walk.c",
        `#include <stdio.h>\n#include "image.c"
      int main(void) {
        static const char *words[] = { "", "reset", "wait", "cmd", "data", "spi", "i2c" };
        for (const uint8_t *at = image; *at != LCDKIT_END; ) {
          int kind = at[0], count = at[1] | at[2] << 8;
          at += 3;
          printf("%s", words[kind]);
          if (kind == LCDKIT_WAIT) printf(" %dms", count);
          else while (count--) printf(" %02X", *at++);
          printf("\\n");
        }
        return 0;
      }\n`,
      );
      run("gcc", [...strict, "walk.c", "-o", "walk"]);
      lcdkit(["replay", "-", "--png", "card.png"], lcdkit(["image"]));
      expect(lcdkit(["replay", "-", "--expect", "card.png", "--strict"], run("./walk", []))).toContain(
        "display on",
      );
    },
  );
});

describe("pictures for an ATmega328P", () => {
  const image = (chip, ...args) => run(process.execPath, [cli, "image", "--chip", chip, ...args]);
  const avr = ["-mmcu=atmega328p", "-Os", "-Wall", "-Wextra", "-Werror"];

  it("link from C and C++, two for one chip, and take no RAM", () => {
    image("pcf8833", "-o", "big-logo.c");
    image("pcf8813", "-o", "menu.cpp", "--name", "menuScreen");
    image("pcf8813", "-o", "icon.hpp");
    write(
      "sketch.cpp",
      `#include "icon.hpp"\n#include "icon.hpp"
      extern "C" const uint8_t big_logo[], menuScreen[];
      int main() { return LCDKIT_BYTE(big_logo) + LCDKIT_BYTE(menuScreen) + LCDKIT_BYTE(icon) + LCDKIT_BYTE(pcf8813_image); }\n`,
    );
    run("avr-gcc", [...avr, "big-logo.c", "menu.cpp", "sketch.cpp", "-o", "sketch.elf"]);
    const [flash, data, bss] = run("avr-size", ["sketch.elf"]).split("\n")[1].trim().split(/\s+/).map(Number);
    // 132 x 132 pixels of 12 bits.
    expect(flash).toBeGreaterThan(26136);
    expect([data, bss]).toEqual([0, 0]);
  });

  it.each(["2nd try.c", "main.c", "a*b.c", "int.h"])("get a name that compiles from %s", (file) => {
    image("pcf8813", "-o", file);
    run("avr-gcc", [...avr, "-Wno-unused", "-fsyntax-only", "-x", "c", file]);
    expect(read(file, "utf8")).toMatch(/const uint8_t (image_2nd_try|image_main|a_b|image_int)\[\]/);
  });
});

it("drives a PCE85133AUG with transfers that are written as its header says", () => {
  const header = join(root, "packages/pce85133aug/include/pce85133aug.h");
  expect(readFileSync(header, "utf8")).not.toContain("D/C");
  write(
    "segments.c",
    `#include <stdio.h>\n#include "${header}"
    static const uint8_t commands[] = { PCE85133AUG_CONTROL_COMMANDS, PCE85133AUG_SET_MODE_BYTES(1, 0, 0), PCE85133AUG_INITIALISE_RAM_BYTES };
    static const uint8_t data[] = { PCE85133AUG_CONTROL_ONE_COMMAND, PCE85133AUG_SET_COLUMN_BYTES(0), PCE85133AUG_CONTROL_DATA, 0xFF };
    static void send(const uint8_t *bytes, size_t count) { printf("\\ni2c %02X", PCE85133AUG_I2C_ADDRESS); while (count--) printf(" %02X", *bytes++); }
    int main(void) { send(commands, sizeof commands); send(data, sizeof data); return 0; }\n`,
  );
  run("gcc", [...strict, "segments.c", "-o", "segments"]);
  const replay = [cli, "replay", "-", "--chip", "pce85133aug", "--module", "fig4-mux4", "--json", "--strict"];
  expect(JSON.parse(run(process.execPath, replay, { input: run("./segments", []) })).text).toBe("8.");
});
