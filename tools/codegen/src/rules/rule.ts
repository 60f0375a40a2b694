import type { Path } from "@lcdkit/yaml";
import type { Salvaged } from "../tables.js";

export interface Violation {
  readonly rule: string;
  readonly message: string;
  readonly path: Path;
  readonly other?: { readonly message: string; readonly path: Path };
}

export type Rule = (tables: Salvaged) => Iterable<Violation>;
