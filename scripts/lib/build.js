import { bundlePackage, bundlePage } from "./bundle.js";
import { writeNotices } from "./notices.js";
import { fail } from "./shell.js";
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

/** The page and the npm package. */
export async function build() {
  await buildPage();
  await generateTypes();
  await bundlePackage();
}
