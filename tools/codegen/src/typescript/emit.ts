import { Project, type SourceFile } from "ts-morph";
import { banner } from "../names.js";
import type { Spec } from "../schema.js";
import { emitCommands } from "./emit-commands.js";
import { emitDecoder } from "./emit-decoder.js";
import { emitConstants, emitReference, emitSpec } from "./emit-facts.js";
import { emitRegisters } from "./emit-registers.js";
import { emitReplies } from "./emit-replies.js";
import { formatTypeScript } from "./format.js";

type Emitter = (file: SourceFile, spec: Spec) => void;

/** The files of a chip's `generated/` folder, by name. The same spec gives the same bytes. */
export function emitTypeScript(spec: Spec): Map<string, string> {
  const emitters: Record<string, Emitter> = {
    "commands.ts": emitCommands,
    "decoder.ts": emitDecoder,
    "registers.ts": emitRegisters,
    "spec.ts": emitSpec,
    "reference.ts": emitReference,
    ...(Object.keys(spec.replies).length > 0 && { "replies.ts": emitReplies }),
    ...(Object.keys(spec.constants).length > 0 && { "constants.ts": emitConstants }),
  };
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const files = Object.entries(emitters).map(([name, emit]): [string, string] => {
    const file = project.createSourceFile(name);
    emit(file, spec);
    return [name, `// ${banner(spec.chip)}\n\n${file.getFullText()}`];
  });
  return formatTypeScript(new Map(files));
}
