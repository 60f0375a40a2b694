import { spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chips as allChips } from "@lcdkit/chips";
import { publint } from "publint";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { plainEnv, root, workFolder } from "./run.fixture.js";
import { launchChromium, startWorkbench } from "./workbench-server.fixture.js";

const { folder, run, attempt } = workFolder();
const chips = allChips.map(({ spec }) => spec.name);
const names = [...readdirSync(join(root, "packages")), "codegen"];
const demo = join(root, "examples/traces/demo.trace");
const tsc = join(root, "node_modules/.bin/tsc");
const tscOptions = ["--strict", "--target", "es2022", "--module", "nodenext"];

const tarballOf = (name) =>
  join(
    folder,
    readdirSync(folder).find((file) => file.match(`^lcdkit-${name}-\\d.*tgz$`)),
  );

/** An empty project, outside the checkout, with these installed by npm. */
function project(name, packages) {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module", "private": true }');
  run("npm", ["install", "--no-audit", "--no-fund", ...packages], { cwd });
  return {
    cwd,
    at: (...path) => join(cwd, ...path),
    bin: (program) => join(cwd, "node_modules/.bin", program),
  };
}

function codeBlocks(markdown, language) {
  return [...markdown.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(
    ([, code]) => code,
  );
}

const canvasProgram = (chip) => `import { definition } from "@lcdkit/${chip}/definition";
const { data, width, height } = definition.create().picture();
new ImageData(data, width, height);`;

const commonProgram = (chip) =>
  `require("@lcdkit/${chip}"); require("@lcdkit/${chip}/package.json"); require.resolve("@lcdkit/${chip}/include/${chip}.h");`;

beforeAll(() => {
  run(
    "pnpm",
    ["--filter", "./packages/*", "--filter", "@lcdkit/codegen", "pack", "--pack-destination", folder],
    { cwd: root },
  );
});

describe("the packed packages", () => {
  it.each(names)("@lcdkit/%s passes publint, and has a licence and a README but no tests", async (name) => {
    const tarball = new Uint8Array(readFileSync(tarballOf(name))).buffer;
    expect((await publint({ pack: { tarball }, level: "warning" })).messages).toEqual([]);
    const files = run("tar", ["tzf", tarballOf(name)]).split("\n");
    expect(files).toEqual(expect.arrayContaining(["package/LICENSE", "package/README.md"]));
    expect(files.filter((file) => /\.(spec|fixture|e2e)\./.test(file))).toEqual([]);
  });

  it.each(chips)(
    "%s installs with core alone, and its README example type-checks and prints what it says",
    (chip) => {
      const { cwd, at } = project(chip, [tarballOf("core"), tarballOf(chip)]);
      expect(readdirSync(at("node_modules")).filter((name) => !name.startsWith("."))).toEqual(["@lcdkit"]);
      const [example] = codeBlocks(readFileSync(at("node_modules/@lcdkit", chip, "README.md"), "utf8"), "ts");
      writeFileSync(at("example.ts"), example);
      writeFileSync(at("canvas.ts"), canvasProgram(chip));
      run(tsc, [...tscOptions, "--noEmit", "canvas.ts"], { cwd });
      run(process.execPath, ["--input-type=commonjs", "-e", commonProgram(chip)], { cwd });
      run(tsc, [...tscOptions, "example.ts"], { cwd });
      const promised = [...example.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line).join(" ");
      const squeezed = (text) => text.replace(/\s+/g, " ").trim();
      expect(promised).not.toBe("");
      expect(squeezed(run(process.execPath, ["example.js"], { cwd }))).toBe(squeezed(promised));
    },
  );
});

describe("the packed command", () => {
  let installed: ReturnType<typeof project>;
  beforeAll(() => {
    installed = project("cli", [tarballOf("cli")]);
  });
  const lcdkit = (...args) => run(installed.bin("lcdkit"), args, { cwd: installed.cwd });

  it("replays, converts, identifies and compares", () => {
    expect(lcdkit("replay", demo, "--png", "demo.png", "--gif", "demo.gif")).toContain("PCF8833: display on");
    lcdkit("convert", demo, "--out", "demo.sr");
    expect(lcdkit("identify", "demo.sr")).toContain("The traffic fits the PCF8833.");
    expect(lcdkit("compare", "--commands")).toContain("setContrast");
    writeFileSync(installed.at("glass.yaml"), "version: 1\nextends: nokia-6100\n");
    expect(lcdkit("image", "demo.png", "--chip", "pcf8833", "--module", "glass.yaml")).toMatch(
      /^chip pcf8833\nreset\n/,
    );
  });

  it("serves a workbench that replays a file", async () => {
    const [workbench, browser] = [await startWorkbench(installed.bin("lcdkit")), await launchChromium()];
    try {
      const page = await browser.newPage();
      await page.goto(workbench.address);
      await page.locator("canvas").first().waitFor();
      await page.locator("input[type=file]").first().setInputFiles(join(root, "examples/traces/blank.trace"));
      expect(await page.getByText("The chip is asleep at the end").textContent()).toContain("sleepOut");
    } finally {
      await browser.close();
      await workbench.stop();
    }
  });

  it("also comes from the repository's git URL", () => {
    const { cwd, bin } = project("from-git", [`git+${pathToFileURL(root)}`]);
    expect(run(bin("lcdkit"), ["replay", demo], { cwd })).toContain("PCF8833: display on");
  });

  it("comes from the git URL with pnpm too, once its build is allowed", () => {
    const cwd = join(folder, "from-git-pnpm");
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), '{ "private": true }');
    const add = ["add", `git+${pathToFileURL(root)}`];
    const { status, stdout } = attempt("pnpm", add, { cwd });
    expect(status).toBe(1);
    writeFileSync(join(cwd, "pnpm-workspace.yaml"), /^onlyBuiltDependencies:\n.*/m.exec(stdout)[0]);
    run("pnpm", add, { cwd });
    expect(run(join(cwd, "node_modules/.bin/lcdkit"), ["replay", demo], { cwd })).toContain(
      "PCF8833: display on",
    );
  });
});

describe("the packed generator, outside the repository", () => {
  let installed: ReturnType<typeof project>;
  beforeAll(() => {
    installed = project("own-chip", ["core", "yaml", "codegen"].map(tarballOf));
    for (const file of ["tiny16.yaml", "tiny16.ts"])
      cpSync(join(root, "examples/own-chip", file), installed.at(file));
  });
  const codegen = (...args) =>
    attempt(installed.bin("lcdkit-codegen"), ["tiny16.yaml", ...args], { cwd: installed.cwd });

  it("takes a spec up to a replayed picture, as docs/adding-a-chip.md says", () => {
    const { cwd, at } = installed;
    const guide = readFileSync(join(root, "docs/adding-a-chip.md"), "utf8");
    run("npm", ["install", "--no-audit", "--no-fund", tarballOf("capture")], { cwd });
    expect(codegen("--check").status).toBe(1);
    expect(codegen().status).toBe(0);
    expect(codegen("--check").status).toBe(0);
    writeFileSync(at("show.ts"), codeBlocks(guide, "ts").at(-1));
    run(tsc, [...tscOptions, "show.ts"], { cwd });
    expect(run(process.execPath, ["show.js"], { cwd })).toBe(codeBlocks(guide, "text").at(-1));
  });

  it("takes that chip into the command and the libraries, with or without a drive scheme", () => {
    const { cwd, at, bin } = installed;
    const tools = names.filter((name) => !["web", "linux", "codegen"].includes(name));
    run("npm", ["install", "--no-audit", "--no-fund", ...tools.map(tarballOf)], { cwd });
    const lcdkit = (line) => attempt(bin("lcdkit"), line.split(" "), { cwd });
    writeFileSync(at("n.trace"), "reset\ncmd 09 82\ndata 0F 02 04 0F\n");
    const model = readFileSync(at("tiny16.ts"), "utf8");
    const plain = model
      .replace(/ {2}protected scheme.*?\n {2}}\n/s, "")
      .replaceAll("ChipModel", "BasicChipModel");
    writeFileSync(at("plain.ts"), plain);
    run(tsc, [...tscOptions, "plain.ts"], { cwd });

    const report = (file) => JSON.parse(lcdkit(`replay n.trace --chip ./${file} --json`).stdout);
    expect(report("tiny16.js")).toMatchObject({ chip: "tiny16", display: { on: true, vlcd: 3 } });
    expect(report("plain.js")).toMatchObject({ chip: "tiny16", display: { on: true, vlcd: 0 } });
    expect(lcdkit("decode n.trace --chip plain.js").stdout).toContain("setColumn");
    expect(lcdkit("identify n.trace --chip plain.js").stdout).toMatch(/TINY16 fits/);
    for (const [line, lack] of [
      ["waveform n.trace --chip plain.js --row 0 --column 0", "no LCD drive scheme"],
      ["voltage tiny16.js --vlcd 3", "no LCD voltage"],
      ["image --chip tiny16.js", "no driver"],
    ]) {
      expect(lcdkit(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(lack) });
      expect(lcdkit(line).stderr).not.toContain("fault in lcdkit");
    }

    const guide = readFileSync(join(root, "docs/adding-a-chip.md"), "utf8");
    writeFileSync(at("tools.js"), codeBlocks(guide, "js")[0]);
    expect(run(process.execPath, ["tools.js"], { cwd })).toBe("tiny16 true\ntrue\n");
  });

  it("watches a spec, and outlives a bad save", async () => {
    const { cwd, at, bin } = installed;
    const spec = readFileSync(at("tiny16.yaml"), "utf8");
    const watcher = spawn(bin("lcdkit-codegen"), ["tiny16.yaml", "--header", "include", "--watch"], {
      cwd,
      env: plainEnv,
    });
    let errors = "";
    watcher.stderr.on("data", (text) => {
      errors += text;
    });
    const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });
    try {
      await eventually(() => expect(existsSync(at("include/tiny16.h"))).toBe(true));
      writeFileSync(at("tiny16.yaml"), spec.replace("1000 xxxx", "100 xxxx"));
      await eventually(() => expect(errors).toMatch(/tiny16.yaml:\d+:\d+: .*pattern-length/));
      writeFileSync(at("tiny16.yaml"), spec.replace("1000 xxxx", "1010 xxxx"));
      await eventually(() => expect(readFileSync(at("include/tiny16.h"), "utf8")).toContain("0xA0"));
    } finally {
      watcher.kill();
    }
  });
});
