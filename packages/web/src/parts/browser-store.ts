// A browser may refuse storage, or hold anything under a key, and the page must work all the same.

export function stored(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`lcdkit.${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** Says whether the value was kept. */
export function store(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(`lcdkit.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
