import { describe, expect, it } from "vitest";
import { blocksOf } from "./docs.fixture.js";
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

describe("the manual's lines for other boards", () => {
  const shown = (word) => blocksOf("docs/firmware.md").find(({ text }) => text.includes(word)).text;
  // An SSD1306: the charge pump on, the display on, and then three columns.
  const [commands, pixels] = ["0x8D, 0x14, 0xAF", "0x01, 0x80, 0xFF"];

  function expectReplayed(log) {
    write("board.log", `booting\n${log}done\n`);
    expect(json("replay", "board.log", "--chip", "ssd1306").display.on).toBe(true);
    expect(lcdkit(["convert", "board.log"]).stdout).toMatch(/^(data|i2c 3C 40) 01 80 FF$/m);
  }

  // The vendors' libraries are not installed, so stand-ins with the same arguments take their place.
  it.each([
    [
      "ESP-IDF",
      "i2c_master_transmit",
      `typedef int esp_err_t; static void *display;
      static esp_err_t i2c_master_transmit(void *device, const uint8_t *bytes, size_t count, int timeout) { return 0; }`,
      `display_write((uint8_t[]){0x00, ${commands}}, 4); display_write((uint8_t[]){0x40, ${pixels}}, 4);`,
    ],
    [
      "STM32",
      "HAL_UART_Transmit",
      `enum { HAL_MAX_DELAY }; static int huart2;
      static int HAL_UART_Transmit(int *uart, uint8_t *bytes, uint16_t count, uint32_t timeout) { return fwrite(bytes, 1, count, stdout); }`,
      `display_write(false, (uint8_t[]){${commands}}, 3); display_write(true, (uint8_t[]){${pixels}}, 3);`,
    ],
  ])("give a log on %s", (_, word, standIns, calls) => {
    lcdkit(["trace-header", "--out", "lcdkit_trace.h"]);
    const includes = ["stdbool", "stdint", "stdio"].map((name) => `#include <${name}.h>`);
    write("board.c", [...includes, standIns, shown(word), `int main(void) { ${calls} }`].join("\n"));
    run("gcc", ["-std=c11", "-Wall", "-Werror", "board.c", "-o", "board"]);
    expectReplayed(run("./board", []));
  });

  it("give a log in Python, for which PYTHON=micropython takes the real interpreter", () => {
    const calls = `for byte in (${commands}): write_cmd(None, byte)\nwrite_data(None, bytearray((${pixels})))\n`;
    write("board.py", shown("def write_cmd") + calls);
    expectReplayed(run(process.env.PYTHON ?? "python3", ["board.py"]));
  });
});
