/** The `key = value` lines of INI text, whatever section they are in. */
export function parseSettings(text: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const line of text.split(/[\r\n]+/)) {
    const equals = line.indexOf("=");
    if (equals > 0) settings.set(line.slice(0, equals).trim(), line.slice(equals + 1).trim());
  }
  return settings;
}

/** Nothing if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** What stands at a path such as `channel.type` in JSON of any shape. */
export function valueAt(json: unknown, path: string): unknown {
  return path
    .split(".")
    .reduce((value, key) => (value instanceof Object ? Reflect.get(value, key) : undefined), json);
}

export function listOf(json: unknown): readonly unknown[] {
  return Array.isArray(json) ? json : [];
}

/** NaN unless the value is a number, or a number written as a string. */
export function numberOf(json: unknown): number {
  return typeof json === "number" ? json : typeof json === "string" ? Number.parseFloat(json) : Number.NaN;
}
