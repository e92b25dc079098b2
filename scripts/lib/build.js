import { bundle } from "./bundle.js";
import { buildEngine } from "./engine.js";
import { ensureNodeModules } from "./tools.js";

export async function build() {
  ensureNodeModules();
  await buildEngine();
  await bundle();
}
