import { render } from "preact";
import { App } from "./app.js";

const host = document.getElementById("callrisk");
if (host) render(<App />, host);
