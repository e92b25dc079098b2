import { bundlePackage, bundlePage } from "./bundle.js";
import { writeNotices } from "./notices.js";
import { fail, runBeside } from "./shell.js";
import { ensureNodeModules } from "./tools.js";
import { generateTypes } from "./types.js";
import { buildWasm } from "./wasm.js";

/** All that the page's source imports. @param {Parameters<typeof buildWasm>[0]} profile */
export function generate(profile) {
  ensureNodeModules();
  if (!buildWasm(profile)) fail("The engine did not compile.");
  writeNotices();
}

/** The page alone. A bundler only strips types, so it needs none generated. */
export async function buildPage() {
  generate("wasm");
  await bundlePage();
}

/**
 * The page and the npm package. The wasm's last steps use one core, so the native build runs beside them.
 * @param {string[]} [native] Cargo's arguments for a build that makes the command line.
 */
export async function build(native = ["build"]) {
  const nativeBuild = runBeside("cargo", [...native, "--locked"]);
  await buildPage();
  await nativeBuild();
  await generateTypes();
  await bundlePackage();
}
