// Usage: npm test [-- LAYER [FILTER]]. With no layer, all of them run.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "./lib/build.js";
import { dataDir, fail, root, run, runBeside, runTool, say } from "./lib/shell.js";
import { chromium, firefox, wasmEnvironment, wasmTarget } from "./lib/tools.js";

/** Each takes the arguments that follow its name. @type {Record<string, (filter: string[]) => unknown>} */
const layers = {
  lint() {
    say("rustfmt");
    run("cargo", ["fmt", "--all", "--check"]);
    const strictly = ["--", "--deny", "warnings"];
    say("Clippy, native");
    run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", ...strictly]);
    say("Clippy, wasm32");
    const forWasm = ["--lib", "--tests", "--no-default-features", "--target", wasmTarget];
    run("cargo", ["clippy", "--locked", ...forWasm, ...strictly], { env: wasmEnvironment() });
    say("Biome");
    runTool("biome", ["ci", "--error-on-warnings"]);
    say("tsc");
    runTool("tsc", ["-p", "tsconfig.json"]);
    runTool("tsc", ["-p", "tsconfig.scripts.json"]);
  },

  async engine(filter) {
    say("Rust tests");
    // Tests of real market files are marked as ignored, so that without the files they count as such.
    const withData = existsSync(dataDir) ? ["--include-ignored"] : [];
    await runBeside("cargo", ["test", "--locked", "--", ...withData, ...filter])();
  },

  node([filter = ""]) {
    say("Node tests of the built package");
    const files = readdirSync(join(root, "tests/node"))
      .filter((file) => file.endsWith(".test.js") && file.includes(filter))
      .map((file) => join("tests/node", file));
    if (files.length === 0) fail(`No file of tests/node has "${filter}" in its name.`);
    run(process.execPath, ["--test", ...files]);
  },

  async browser(filter) {
    const env = { CHROMIUM: await chromium(), FIREFOX: firefox() };
    say("Browser tests");
    runTool("playwright", ["test", ...filter], { env });
  },
};

const [chosen, ...filter] = process.argv.slice(2);
const names = Object.keys(layers);
if (chosen && !names.includes(chosen)) fail(`The layers are: ${names.join(", ")}.`);

// The tests' dependencies have more features, so a plain build would compile the engine a second time.
if (chosen !== "engine") await build(chosen ? ["build"] : ["test", "--no-run"]);
// Neither the Rust tests nor Node's keep both cores busy, so they run side by side.
for (const together of chosen ? [[chosen]] : [["lint"], ["engine", "node"], ["browser"]])
  await Promise.all(together.map((name) => layers[name]?.(filter)));
