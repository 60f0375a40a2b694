import { basename } from "node:path";
import { InvalidArgumentError } from "commander";

/** Words of C and C++, and names from their libraries and Arduino's that a picture's file is likely to have. */
const taken: ReadonlySet<string> = new Set(
  `alignas alignof and asm auto bool break case catch char class compl const constexpr continue decltype default delete do
  double else enum explicit export extern false float for friend goto if inline int long mutable namespace new noexcept not
  nullptr operator or private protected public register restrict return short signed sizeof static struct switch template
  this throw true try typedef typeid typename typeof union unsigned using virtual void volatile while xor
  clock delay exit free index log loop main map random round setup signal system time tone`.split(/\s+/),
);

function isUsable(name: string): boolean {
  return /^[A-Za-z]\w*$/.test(name) && !taken.has(name);
}

/** The value of `--name`. */
export function cName(text: string): string {
  if (isUsable(text)) return text;
  throw new InvalidArgumentError("Give a C name that is free: a letter, then letters, digits and _.");
}

/** The C name for a table in this file: `my-logo.c` gives `my_logo`. */
export function cNameOfFile(path: string): string {
  const stem = basename(path)
    .replace(/\.[^.]*$/, "")
    .replace(/\W+/g, "_");
  return isUsable(stem) ? stem : `image_${stem}`.replace(/_+/g, "_");
}
