import { render } from "preact";
import { App } from "./app.js";
import { worker } from "./engine/client.js";
import { restoreTheme } from "./parts/theme.js";
import { openFirst } from "./replay/opening.js";
import { problem, progress } from "./replay/state.js";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/bench.css";
import "./styles/traffic.css";
import "./styles/pins.css";
import "./styles/panels.css";
import "./styles/sheets.css";

worker.addEventListener("error", () => {
  problem.value = { message: "The page's worker has stopped. Load the page again." };
  progress.value = undefined;
});

restoreTheme();
render(<App />, document.body);
void openFirst();
