import { describe, expect, it } from "vitest";
import { cured, HELLO, sketchFolder } from "./sketch.fixture.js";

const { run, write, lcdkit, json, sketch, cornerAndLetter } = sketchFolder();

describe("the trace header", () => {
  it("makes a log that replay reads among other output, with two lines added to a driver", () => {
    const logging = `#include "lcdkit_trace.h"\n${cured}`
      .replace("void send(byte dc, byte value) {", "$&\n  lcdkit_trace_byte(dc, value);")
      .replace("Serial.begin(9600);", 'Serial.begin(1000000); Serial.print("Starting... ");');
    const name = sketch("logging", logging);
    lcdkit(["trace-header", "--out", `${name}/lcdkit_trace.h`]);
    write("monitor.txt", json("run", name).inputs[0].run.serial);
    json("replay", "monitor.txt", "--look", "pixels", "--png", "log.png");
    expect(cornerAndLetter("log.png")).toEqual(HELLO);
  });

  it.each(["c99", "c11"])("prints every kind of line from strict %s", (standard) => {
    write(
      "main.c",
      `#include "logging/lcdkit_trace.h"
      int main(void) {
        const uint8_t bytes[33] = {0x00, 0xAF};
        lcdkit_trace_reset(); lcdkit_trace_wait_ms(0); lcdkit_trace_wait_ms(4294967295u);
        lcdkit_trace_i2c(0x3C, bytes, 2); lcdkit_trace_spi(bytes, 2); lcdkit_trace_bytes(1, bytes, 33);
        lcdkit_trace_i2c_start(0x3D); lcdkit_trace_add(0x40); lcdkit_trace_end();
        return 0;
      }`,
    );
    run("gcc", [`-std=${standard}`, "-pedantic", "-Wall", "-Wextra", "-Werror", "main.c", "-o", "main"]);
    expect(run("./main", []).trim().split(/\n+/)).toEqual([
      "# lcdkit log",
      "reset",
      "wait 0ms",
      "wait 4294967295ms",
      "i2c 3c 00 af",
      "spi 00 af",
      `data 00 af${" 00".repeat(30)}`,
      "data 00",
      "i2c 3d 40",
    ]);
  });
});
