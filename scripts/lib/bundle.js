// Bundles the npm package and the page into dist.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { dist, generated, root, runTool, say } from "./shell.js";

/**
 * Plot always links its maps, colour schemes and animations, which no chart here uses. Each of their exports becomes an empty function.
 * @type {import("vite").Plugin}
 */
const withoutMaps = {
  name: "without-maps",
  apply: "build",
  async load(file) {
    if (!/node_modules\/d3-(geo|scale-chromatic|transition)\//.test(file)) return;
    const names = Object.keys(await import(pathToFileURL(file).href));
    return `const nothing = () => {}; export { ${names.map((name) => `nothing as ${name}`)} };`;
  },
};

/** @type {import("vite").InlineConfig} */
export const viteConfig = {
  root,
  configFile: false,
  logLevel: "warn",
  publicDir: false,
  plugins: [withoutMaps],
  // Only a classic worker starts from file:// and in a sandboxed frame.
  worker: { format: "iife" },
};

/** @param {import("vite").BuildOptions} options */
async function bundle(options) {
  const { build } = await import("vite");
  await build({
    ...viteConfig,
    base: "./",
    build: {
      target: "es2022",
      emptyOutDir: false,
      rolldownOptions: { output: { codeSplitting: false } },
      ...options,
    },
  });
}

export async function bundlePackage() {
  say("Bundling the npm package");
  const outDir = join(dist, "package");
  rmSync(outDir, { recursive: true, force: true });
  // Built apart, so that each is one file that a plain page can load.
  for (const [name, file] of Object.entries({
    index: "www/api/index.ts",
    element: "www/page/element.tsx",
  }))
    await bundle({ outDir, lib: { entry: { [name]: file }, formats: ["es"] } });
  runTool("tsc", ["-p", "tsconfig.package.json"]);
  copyFileSync(join(generated, "schema.json"), join(outDir, "schema.json"));
  copyFileSync(join(generated, "notices.txt"), join(outDir, "NOTICES.txt"));
}

export async function bundlePage() {
  say("Bundling the page");
  rmSync(join(dist, "assets"), { recursive: true, force: true });
  await bundle({ modulePreload: false, chunkSizeWarningLimit: 2000 });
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
