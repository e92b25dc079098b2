import { buildPage } from "./lib/build.js";
import { root, say } from "./lib/shell.js";

await buildPage();
say("Serving the page. Stop with Ctrl+C");
const { preview } = await import("vite");
const port = Number(process.env.PORT ?? 4173);
(await preview({ root, configFile: false, preview: { port } })).printUrls();
