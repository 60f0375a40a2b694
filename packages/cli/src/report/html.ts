import type { Report, ReportedFinding } from "./content.js";

const style = `:root { color-scheme: light dark; font: 1rem / 1.5 system-ui, sans-serif; }
body { max-width: 52rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; } h2 { margin-top: 2rem; font-size: 1.15rem; } h3 { margin: 0; font-size: 1rem; }
img { max-width: 100%; border: 4px solid #222; box-sizing: border-box; image-rendering: pixelated; }
.verdict { font-size: 1.15rem; font-weight: 600; }
article { margin: 1rem 0; padding-left: 1rem; border-left: 4px solid #3b82d6; }
article p { margin: 0.3rem 0; } .error { border-color: #d93b42; } .warning { border-color: #d98a1e; }
small, footer { font-weight: 400; opacity: 0.75; } footer { margin-top: 2rem; }
pre { overflow-x: auto; } table { border-collapse: collapse; font-size: 0.875rem; }
td, th { padding: 0.2rem 0.8rem 0.2rem 0; border-top: 1px solid #8884; text-align: left; vertical-align: top; }
td:first-child { white-space: nowrap; } td:nth-child(2) { font-family: monospace; }`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tag(name: string, text: string): string {
  return `<${name}>${escaped(text)}</${name}>`;
}

function list(items: readonly string[]): string {
  return `<ul>${items.map((item) => tag("li", item)).join("")}</ul>`;
}

function article({ severity, code, details, message, hint, source, consequences }: ReportedFinding): string {
  return [
    `<article class="${severity}">`,
    `<h3>${escaped(`${severity} ${code}`)} ${tag("small", details)}</h3>`,
    tag("p", message),
    source && tag("pre", source),
    `<p><strong>What to do:</strong> ${escaped(hint)}</p>`,
    consequences.length > 0 &&
      `<details><summary>What follows from it</summary>${list(consequences)}</details>`,
    "</article>",
  ]
    .filter(Boolean)
    .join("\n");
}

/** One page with no script, which loads nothing. */
export function htmlOf({ title, verdict, png, facts, findings, commands, footer }: Report): string {
  const row = (name: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => tag(name, cell)).join("")}</tr>`;
  return `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
${tag("title", title)}
<style>${style}</style>
${tag("h1", title)}
<p class="verdict">${escaped(verdict)}</p>
<img src="${png}" alt="What the display shows">
${list(facts)}
<h2>Findings</h2>
${findings.map(article).join("\n") || tag("p", "There are none.")}
${tag("h2", commands.title)}
<table>
${[row("th", commands.heads), ...commands.rows.map((cells) => row("td", cells))].join("\n")}
</table>
${tag("footer", footer)}
</html>
`;
}
