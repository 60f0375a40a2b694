import { InputError } from "@lcdkit/core";

/** What to do about each `errno` code. */
export type Advice = Readonly<Record<string, string>>;

export function accessAdvice(group: string, missing: string): Advice {
  const denied = `permission denied. Run "sudo usermod -aG ${group} $USER", and log in again.`;
  return { EACCES: denied, EPERM: denied, ENOENT: `no such device. ${missing}` };
}

/** Runs a call to the kernel. A failure becomes advice, with the system's own error as its `cause`. */
export async function explained<Result>(
  file: string,
  advice: Advice,
  call: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await call();
  } catch (cause) {
    const { code = "", message = String(cause) } = cause as Partial<NodeJS.ErrnoException>;
    throw Object.assign(new InputError(advice[code] ?? message, { file }), { cause });
  }
}
