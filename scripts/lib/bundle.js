// Bundles the npm package and the page into dist.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { generated } from "./engine.js";
import { root, runTool, say } from "./shell.js";

export const dist = join(root, "dist");

export async function bundle() {
  rmSync(dist, { recursive: true, force: true });
  const { build } = await import("vite");
  /** @type {import("vite").InlineConfig} */
  const common = { root, configFile: false, logLevel: "warn", publicDir: false };

  // Only a classic worker starts from file:// and in a sandboxed frame.
  const worker = { format: /** @type {const} */ ("iife") };

  say("Bundling the npm package");
  const lib = { entry: { index: "www/api/index.ts" }, formats: /** @type {["es"]} */ (["es"]) };
  await build({ ...common, build: { outDir: "dist/package", lib, target: "es2022" } });
  // Built apart, so that it is one file that a plain page can load.
  const element = { ...lib, entry: { element: "www/page/element.tsx" } };
  await build({
    ...common,
    worker,
    build: { outDir: "dist/package", emptyOutDir: false, lib: element, target: "es2022" },
  });
  runTool("tsc", ["-p", "tsconfig.package.json"]);
  copyFileSync(join(generated, "schema.json"), join(dist, "package/schema.json"));

  say("Bundling the page");
  await build({
    ...common,
    base: "./",
    worker,
    build: {
      emptyOutDir: false,
      modulePreload: false,
      chunkSizeWarningLimit: 2000,
      target: "es2022",
    },
  });
  const page = inlineScript(readFileSync(join(dist, "index.html"), "utf8"));
  writeFileSync(join(dist, "callrisk.html"), page);
  say(`dist/callrisk.html is ${Math.round(gzipSync(page).length / 1000)} KB gzipped`);
}

/** @param {string} html */
function inlineScript(html) {
  return html.replace(/<script type="module"[^>]* src="(.+?)"><\/script>/, (_, file) => {
    // Either of these inside a script would end or confuse the element.
    const code = readFileSync(join(dist, file), "utf8").replace(/<(\/script|!--)/gi, "\\x3C$1");
    return `<script type="module">${code}</script>`;
  });
}
