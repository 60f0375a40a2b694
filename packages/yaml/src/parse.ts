import { decodeText, type InputPlace } from "@lcdkit/core";
import { type Document, type ErrorCode, LineCounter, type Node, parseDocument, visit } from "yaml";
import { type Problem, ProblemsError } from "./problems.js";

/** A file that is sound as YAML. */
export interface Source {
  readonly text: string;
  readonly document: Document;
  placeAt(offset: number): InputPlace;
  toData(): unknown;
}

const MAX_BYTES = 1024 * 1024;
/** After a few faults of syntax, the rest are echoes of them. */
const MAX_SYNTAX_PROBLEMS = 10;

/** Where the parser speaks to programmers, not to the file's author. */
const rewordings: Partial<Record<ErrorCode, string>> = {
  MULTIPLE_DOCS: "A second document starts here, and the file may hold only one",
  RESOURCE_EXHAUSTION: "The lists and keys are nested too deeply",
};

/** Slips of pasted text that the parser misnames, or takes for letters. Each pattern ends on the culprit. */
const slips = [
  {
    pattern: /^ *(?:(?:- +)?[\w-]+:|-)?[\u00A0\u2000-\u200B\u202F\u3000]/m,
    message: "This is a no-break or other special space; use plain spaces.",
    always: true,
  },
  { pattern: /^`(?=``)/m, message: "This is a Markdown fence, not YAML; take it out.", always: false },
  { pattern: /^ *\t(?=[ \t]*[^\s#])/m, message: "Tabs cannot indent YAML; use spaces.", always: false },
];

/** Throws a `ProblemsError` for anything that cannot be turned into data. */
export function parseSource(content: Uint8Array | string, file: string): Source {
  const refuse = (rule: string, message: string, place: InputPlace = { file, line: 1, column: 1 }): never => {
    throw new ProblemsError([{ rule, message, place }]);
  };
  if (content.length > MAX_BYTES) refuse("size", "The file is larger than the limit of 1 MiB.");
  const decoded = typeof content === "string" ? content : decodeText(content);
  const text = decoded.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  if (text.includes("\0")) refuse("encoding", "This is not a text file in UTF-8 or UTF-16.");

  const lineCounter = new LineCounter();
  const options = { lineCounter, prettyErrors: false, uniqueKeys: false, logLevel: "error" } as const;
  const document = parseDocument(text, options);
  const placeAt = (offset: number): InputPlace => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };

  for (const { pattern, message, always } of slips) {
    const slip = always || document.errors.length > 0 ? pattern.exec(text) : null;
    if (slip) refuse("yaml", message, placeAt(slip.index + slip[0].length - 1));
  }
  // A tag that the parser does not know would be dropped in silence: `!on` would read as nothing.
  const errors = [
    ...document.errors,
    ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED"),
  ];
  const faults =
    errors.length > 0
      ? errors.map(({ code, message, pos }) => ({ offset: pos[0], message: rewordings[code] ?? message }))
      : aliasFaults(document);
  const problems = faults
    .filter(({ offset }, index) => offset !== faults[index - 1]?.offset)
    .slice(0, MAX_SYNTAX_PROBLEMS)
    .map(
      ({ offset, message }): Problem => ({ rule: "yaml", message: `${message}.`, place: placeAt(offset) }),
    );
  if (problems.length > 0) throw new ProblemsError(problems);

  const toData = (): unknown => {
    try {
      return document.toJS();
    } catch {
      return refuse("size", "The file's aliases repeat more than the limit allows.");
    }
  };
  return { text, document, placeAt, toData };
}

function aliasFaults(document: Document): { offset: number; message: string }[] {
  const anchors = new Map<string, Node>();
  const faults: { offset: number; message: string }[] = [];
  visit(document, {
    Value(_, node) {
      if (node.anchor) anchors.set(node.anchor, node);
    },
    Alias(_, { source, range }, ancestors) {
      const [anchor, offset] = [anchors.get(source), range?.[0] ?? 0];
      if (!anchor) faults.push({ offset, message: `No anchor &${source} comes before this alias` });
      else if (ancestors.includes(anchor))
        faults.push({ offset, message: `*${source} stands inside its own anchor` });
    },
  });
  return faults;
}
