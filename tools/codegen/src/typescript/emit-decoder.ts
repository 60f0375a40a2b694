import type { SourceFile } from "ts-morph";
import { pascalCase } from "../names.js";
import { commandLayout, fieldsOf } from "../resolve.js";
import type { Spec } from "../schema.js";
import { addConstant, docs, fieldProperties, literal } from "./syntax.js";

export function emitDecoder(file: SourceFile, spec: Spec): void {
  const decoder = spec.protocol.style === "register-file" ? "RegisterDecoder" : "OpcodeDecoder";
  const commands = Object.entries(spec.commands);
  const types = [
    "Codec",
    "DecodedSink",
    "Decoder",
    "Fault",
    ...(commands.some(([, { payload }]) => payload) ? ["Payload"] : []),
  ];
  file.addImportDeclarations([
    { moduleSpecifier: "@lcdkit/core", isTypeOnly: true, namedImports: ["Message", "Pins"] },
    {
      moduleSpecifier: "@lcdkit/core/codec",
      namedImports: [
        ...types.map((name) => ({ name, isTypeOnly: true })),
        "decodeMessages",
        "followingDecoder",
        decoder,
      ],
    },
    {
      moduleSpecifier: "./registers.js",
      namedImports: ["applyCommand", { name: "Registers", isTypeOnly: true }, "resetRegisters"],
    },
    { moduleSpecifier: "./spec.js", namedImports: ["spec"] },
  ]);
  const members = commands.map(([name, command]) => {
    const layout = commandLayout(name, command);
    const discriminant = { name: "name", type: literal(name), isReadonly: true };
    const member = file.addInterface({
      name: `${pascalCase(name)}Command`,
      docs: docs(command),
      extends: command.payload ? ["Payload"] : [],
      properties: [
        discriminant,
        ...fieldProperties(spec, layout, fieldsOf(spec, layout), true, command.varying),
      ],
    });
    return member.getName();
  });
  file.addTypeAlias({
    name: "Command",
    isExported: true,
    docs: ["A decoded command, told apart by `name`. Values are as they were sent, allowed or not."],
    type: members.join(" | ") || "never",
  });
  const parts = `{ spec, Decoder: ${decoder}, resetRegisters, applyCommand }`;
  addConstant(file, "codec", "Codec<Registers, Command>", parts, ["What a model of the chip runs on."]);
  const straps = [
    { name: "pins", type: "Pins", hasQuestionToken: true },
    ...(spec.variants ? [{ name: "variant", type: "string", hasQuestionToken: true }] : []),
  ];
  const passed = straps.map(({ name }) => name).join(", ");
  file.addFunctions([
    {
      name: "createDecoder",
      isExported: true,
      docs: ["A streaming decoder, in the chip's reset state. It takes bytes in chunks cut anywhere."],
      parameters: [{ name: "emit", type: "DecodedSink<Command>" }, ...straps],
      returnType: "Decoder<Command>",
      statements: `return followingDecoder(codec, emit, ${passed});`,
    },
    {
      name: "decode",
      isExported: true,
      docs: ["Decodes whole messages, from the chip's reset state."],
      parameters: [{ name: "messages", type: "readonly Message[]" }, ...straps],
      returnType: "(Command | Fault)[]",
      statements: `return decodeMessages(codec, messages, ${passed});`,
    },
  ]);
}
