export const WIDTH = 900;

/** The figure brings its own ground, so it reads on any page; the colours follow the viewer's scheme. */
const STYLE = `
.lcdkit{--ground:#fff;--text:#1f2328;--quiet:#59636e;--rule:#d8dee4;--row:#0b62c4;--column:#b35900;--pixel:#1a7f37;--alarm:#cf222e}
@media(prefers-color-scheme:dark){.lcdkit{--ground:#0d1117;--text:#e6edf3;--quiet:#9aa4af;--rule:#30363d;--row:#58a6ff;--column:#f0a04b;--pixel:#56d364;--alarm:#ff7b72}}
.lcdkit .ground{fill:var(--ground)}
.lcdkit text{fill:var(--text)}
.lcdkit text.quiet{fill:var(--quiet)}
.lcdkit .rule{stroke:var(--rule)}
.lcdkit .axis{stroke:var(--quiet)}
${["row", "column", "pixel", "alarm"].map((name) => `.lcdkit path.${name}{stroke:var(--${name})}.lcdkit text.${name}{fill:var(--${name})}`).join("\n")}
`;

/** For viewers that know no CSS variables. */
const fallbacks = {
  plain: "#1f2328",
  quiet: "#59636e",
  axis: "#59636e",
  rule: "#d8dee4",
  row: "#0b62c4",
  column: "#b35900",
  pixel: "#1a7f37",
  alarm: "#cf222e",
} as const;

export type Pen = keyof typeof fallbacks;

export interface TextStyle {
  readonly pen?: Pen;
  readonly anchor?: "start" | "middle" | "end";
  readonly size?: number;
  readonly bold?: boolean;
}

export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

/** Makes any text safe in XML, which cannot hold control characters at all. */
function escapeText(content: string): string {
  return content
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** `y` is the middle of the text. */
export function text(x: number, y: number, content: string, style: TextStyle = {}): string {
  const { pen = "plain", anchor, size, bold } = style;
  const attributes = [
    `x="${round(x)}" y="${round(y + 0.35 * (size ?? 12))}" class="${pen}" fill="${fallbacks[pen]}"`,
    anchor && `text-anchor="${anchor}"`,
    size && `font-size="${size}"`,
    bold && 'font-weight="600"',
  ];
  return `<text ${attributes.filter(Boolean).join(" ")}>${escapeText(content)}</text>`;
}

export function path(data: string, pen: Pen, { width = 1, dashed = false } = {}): string {
  const dashes = dashed ? ' stroke-dasharray="5 4"' : "";
  return `<path d="${data}" class="${pen}" fill="none" stroke="${fallbacks[pen]}" stroke-width="${width}"${dashes}/>`;
}

/** A whole file, with its title at the top left. */
export function figure(title: string, height: number, parts: readonly string[]): string {
  const heading = title.length > 90 ? `${title.slice(0, 89)}…` : title;
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" class="lcdkit" role="img" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="system-ui,Helvetica,Arial,sans-serif" font-size="12" stroke-linejoin="round">`,
    `<title>${escapeText(title)}</title>`,
    `<style>${STYLE}</style>`,
    `<rect class="ground" fill="#fff" width="${WIDTH}" height="${height}" rx="6"/>`,
    text(20, 26, heading, { size: 16, bold: true }),
    ...parts,
    "</svg>",
  ].join("\n")}\n`;
}
