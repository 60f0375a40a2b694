import { InputError } from "@lcdkit/core";

const causes: Record<string, string> = {
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ENOENT: "there is no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "part of its path is not a folder",
  EROFS: "the disk is read-only",
};

/** Does something to a file, and puts the system's refusal in plain words. */
export function onFile<Result>(file: string, verb: "read" | "written", action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new InputError(`It cannot be ${verb}: ${causes[code] ?? message}.`, { file });
  }
}
