import { defineConfig, type Plugin } from "vite";
import { alias } from "../../tools/source-aliases.js";
import { manual } from "./manual.js";

/** The page may load its own code and styles, and may connect to nothing, not even to its own host. */
const policy = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only in the build, because the development server needs a socket and inline styles. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n    <title>`),
};

export default defineConfig({
  base: "./",
  resolve: { alias },
  plugins: [contentSecurityPolicy, manual],
  worker: { format: "es" },
  build: { target: "es2023", license: { fileName: "third-party.md" }, modulePreload: { polyfill: false } },
});
