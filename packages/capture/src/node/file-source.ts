import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { InputError } from "@lcdkit/core";
import type { ByteSource } from "../source.js";
import { streamSource } from "./stream-source.js";

const causes: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "there is no permission to read it",
};

/** A file on disk, or a named pipe. It needs no closing. Throws an `InputError` if it cannot be read. */
export function fileSource(path: string): ByteSource {
  const stats = explained(path, () => statSync(path));
  if (stats.isDirectory()) throw new InputError("this is a folder, not a file", { file: path });
  if (!stats.isFile()) {
    const fd = explained(path, () => openSync(path, "r"));
    return streamSource(createReadStream(path, { fd }), path);
  }
  const read = (offset: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, stats.size - offset)));
    const descriptor = openSync(path, "r");
    try {
      return bytes.subarray(0, bytes.length && readSync(descriptor, bytes, 0, bytes.length, offset));
    } finally {
      closeSync(descriptor);
    }
  };
  return {
    name: path,
    size: stats.size,
    read: async (offset, length) => explained(path, () => read(offset, length)),
  };
}

function explained<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(causes[code] ?? `it cannot be read: ${message}`, { file });
  }
}
