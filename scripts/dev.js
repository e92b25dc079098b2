// Serves the page from its source. It reloads at each edit, to the page or to the engine.
import { watch } from "node:fs";
import { join } from "node:path";
import { generate } from "./lib/build.js";
import { viteConfig } from "./lib/bundle.js";
import { root, say } from "./lib/shell.js";
import { buildWasm } from "./lib/wasm.js";

/** An editor saves in several steps. */
const QUIET_MS = 200;

generate("wasm-dev");
say("Serving the page, with live reload. Stop with Ctrl+C");
const { createServer } = await import("vite");
const server = await createServer({
  ...viteConfig,
  logLevel: "info",
  server: { port: Number(process.env.PORT ?? 5173), watch: { ignored: ["**/target/**"] } },
});
(await server.listen()).printUrls();

/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;
watch(join(root, "src"), { recursive: true }, () => {
  clearTimeout(timer);
  timer = setTimeout(
    () => buildWasm("wasm-dev") || say("The page keeps its last engine"),
    QUIET_MS,
  );
});
