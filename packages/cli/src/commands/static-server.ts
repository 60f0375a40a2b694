import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { extname, join, sep } from "node:path";

const contentTypes: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/** Serves the files that a folder holds now, and some more. Requests are looked up in that list, and never touch the disk. */
export function createStaticServer(folder: string, extras: Readonly<Record<string, Buffer>>): Server {
  const files = new Map<string, Buffer>(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [`/${name.replaceAll(sep, "/")}`, readFileSync(join(folder, name))]),
  );
  for (const [path, content] of Object.entries(extras)) files.set(path, content);
  return createServer((request, response) => {
    const refuse = (status: number, text: string): void =>
      void response.writeHead(status, { "content-type": "text/plain" }).end(text);
    const path = (request.url ?? "").replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
    const content = files.get(path);
    // A foreign page can point a name of its own at this address.
    if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(request.headers.host ?? ""))
      refuse(403, "Open this page as localhost.");
    else if (request.method !== "GET" && request.method !== "HEAD") refuse(405, "Only GET is served.");
    else if (!content) refuse(404, "Not found.");
    else {
      const type = contentTypes[extname(path)] ?? "application/octet-stream";
      response
        .writeHead(200, {
          "content-type": type,
          "x-content-type-options": "nosniff",
          "cache-control": "no-cache",
        })
        .end(content);
    }
  });
}
