import { render } from "preact";

render(<h1>lcdkit</h1>, document.body);
