const foreign =
  /\/(libraries|cores|variants|libdeps|\.platformio|\.arduino15|avr\/include|lib\/gcc|libgcc|avr-libc)\/|\.S$|<[^/]*$/i;

/** Tells the user's files from those of libraries, the Arduino core and the compiler. */
export function ownFiles(files: readonly string[]): (file: string) => boolean {
  // A library's example is a sketch inside `libraries`, and is still the user's own.
  const sketch = files.find((file) => /\.(ino|pde)$/i.test(file));
  const folder = sketch?.slice(0, sketch.lastIndexOf("/") + 1);
  if (folder === undefined) return (file) => !foreign.test(file);
  // The build copies a sketch's other files into a folder named `sketch`.
  return (file) =>
    file.startsWith(folder) ? !foreign.test(file.slice(folder.length - 1)) : /\/sketch\/[^/]+$/.test(file);
}
