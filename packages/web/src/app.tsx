import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { BuilderPage } from "./builder/builder-page.js";
import { ComparePage } from "./compare/compare-page.js";
import { DifferencePage, takeRuns } from "./difference/difference-page.js";
import { Button } from "./parts/controls.js";
import { switchTheme } from "./parts/theme.js";
import { openAddress } from "./replay/opening.js";
import { ReplayPage } from "./replay/replay-page.js";
import { openFiles } from "./replay/state.js";

const pages = [
  { hash: "#replay", title: "Replay", Page: ReplayPage },
  { hash: "#diff", title: "Compare runs", Page: DifferencePage },
  { hash: "#compare", title: "Compare chips", Page: ComparePage },
  { hash: "#build", title: "Build a command", Page: BuilderPage },
] as const;

export function App(): VNode {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => {
      setHash(location.hash);
      void openAddress();
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const current = pages.find((page) => page.hash === hash) ?? pages[0];
  return (
    <>
      <header class="masthead">
        <h1>
          <img src="./icon.svg" alt="" width={26} height={26} />
          lcdkit <span>workbench</span>
        </h1>
        <nav aria-label="Tabs">
          {pages.map((page) => (
            <a key={page.hash} href={page.hash} aria-current={page === current ? "page" : undefined}>
              {page.title}
            </a>
          ))}
          <a href="./help/docs/workbench.html" target="_blank" rel="noopener">
            Help
          </a>
        </nav>
        <p class="quiet">No file leaves this page</p>
        <Button kind="icon" icon="theme" label="Switch between light and dark" onClick={switchTheme} />
      </header>
      <main>
        <current.Page />
      </main>
      <DropTarget />
    </>
  );
}

/** The whole window takes files. */
function DropTarget(): VNode | null {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type !== "drop") return;
      const files = [...event.dataTransfer.files];
      if (location.hash === pages[1].hash) takeRuns(files);
      else {
        location.hash = pages[0].hash;
        openFiles(files);
      }
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  if (!isOver) return null;
  return (
    <div class="drop">
      <strong>Drop it here</strong>
      <p>A capture, a log, a trace, firmware or a module file</p>
    </div>
  );
}
