import { render } from "preact";
import { App } from "./app.js";
import { worker } from "./engine/client.js";
import { OPENING_EXAMPLE } from "./examples/examples.js";
import { openExample, problem, progress } from "./replay/state.js";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/bench.css";
import "./styles/traffic.css";
import "./styles/panels.css";
import "./styles/sheets.css";

worker.addEventListener("error", () => {
  problem.value = { message: "The page's worker has stopped. Load the page again." };
  progress.value = undefined;
});

render(<App />, document.body);
void openExample(OPENING_EXAMPLE);
