import { describe, expect, it } from "vitest";
import { cli, workFolder } from "./e2e/run.fixture.js";

// What a module adds to its chip: resistors, backplanes and OTP values. These run the built command.

const { attempt, write } = workFolder();
const lcdkit = (line, input) => attempt(process.execPath, [cli, ...line.split(" ")], { input });
const json = (line, input) => JSON.parse(lcdkit(`${line} --json`, input).stdout);

describe("the PCF8832's divider ratio", () => {
  write("kres.yaml", "version: 1\ndividerRatio: 20\n");

  it("is named where it is assumed, and no temperature curve is made up", () => {
    const { stdout } = lcdkit("voltage pcf8832 --vlcd 38");
    expect(stdout).toMatch(/assume that KRES is 15.*does not say by how much/s);
    expect(stdout).not.toContain("Over temperature");
  });

  it("comes from an option or a module, in a plan and in a replay", () => {
    const { trace } = json("voltage pcf8832 --vlcd 38 --module kres.yaml");
    // A step is 2 x 7 mV x KRES.
    expect(Math.abs(json("replay - --divider-ratio 20", trace).display.vlcd - 38)).toBeLessThan(0.141);
    // After a reset, VH(reg) is 1.334 V (8.6).
    expect(json("replay - --module kres.yaml", "chip pcf8832\nreset\ncmd 81 00").display.vh).toBe(26.68);
  });

  it("is refused for a chip that has no divider", () => {
    expect(lcdkit("voltage pcf8813 --vlcd 7 --divider-ratio 20")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no resistor divider"),
    });
  });
});

it("warns once when a voltage is planned for a supply above the rating", () => {
  expect(json("voltage pcf8811 --vlcd 7.6 --vdd 5").warnings).toMatchObject([
    { code: "out-of-rating", message: expect.stringMatching(/^The supply voltage is 5 V.*1.8 to 3.3 V/) },
  ]);
});

it("shows the OTP's contents, and says that a trace's reads are the model's", () => {
  const values = { calibration: -3, manufacturer: 0, seal: 0 };
  expect(json("replay - --otp calibration=-3", "chip pcf8813\nreset\ncmd 20 18\nread 1")).toMatchObject({
    otp: { programmed: values, inUse: values },
    readsFrom: "model",
  });
});

describe("a segment module", () => {
  const replay = (mode, module) => {
    const { text, findings } = json(
      `replay - --module ${module}`,
      `chip pce85133aug\ni2c 38 00 ${mode} E0 00\ni2c 38 40 FF`,
    );
    return [text, findings.filter(({ code }) => code === "frame-offset").map(({ message }) => message)];
  };

  it("lights the backplanes that repeat others, and says that the drive mode does not suit it (6.9)", () => {
    expect(replay("CA", "fig4-mux4")).toEqual([
      "8.8.",
      [expect.stringMatching(/1:2 drive, but.*wired for 1:4/)],
    ]);
    expect(replay("C8", "fig4-mux4")).toEqual(["8.", []]);
    expect(replay("C8", "fig4-static")[1]).toEqual([expect.stringContaining("wired for static")]);
  });
});
