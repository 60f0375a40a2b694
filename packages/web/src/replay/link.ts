// A link holds a trace in its fragment, which browsers never send to a server.

export interface Shared {
  readonly text: string;
  readonly chip?: string;
  /** The name of a preset. */
  readonly module?: string;
}

/** Chat programs and forums cut longer links. */
export const LONGEST_FRAGMENT = 8000;
/** As much as the editor takes. */
const LARGEST_TEXT = 2 ** 20;

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Gives nothing if the trace is too long for a link. */
export async function toFragment({ text, chip, module }: Shared): Promise<string | undefined> {
  const packed = await new Response(
    new Blob([text]).stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  if (packed.byteLength > LONGEST_FRAGMENT) return undefined;
  const trace = btoa(String.fromCharCode(...new Uint8Array(packed)))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  const fragment = `#${new URLSearchParams({ ...(chip && { chip }), ...(module && { module }), trace })}`;
  return fragment.length > LONGEST_FRAGMENT ? undefined : fragment;
}

/** Gives nothing if the fragment holds no trace, and throws if it holds a damaged one. */
export async function fromFragment(fragment: string): Promise<Shared | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const trace = fields.get("trace");
  if (trace === null) return undefined;
  const unpacked = new Blob([fromBase64(trace)]).stream().pipeThrough(new DecompressionStream("deflate"));
  const reader = unpacked.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
    if (text.length > LARGEST_TEXT) throw new RangeError("The trace is longer than 1 MiB.");
  }
  return { text, chip: fields.get("chip") ?? undefined, module: fields.get("module") ?? undefined };
}
