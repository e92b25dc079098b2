import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "./lib/build.js";
import { root, run, runTool, say } from "./lib/shell.js";
import { chromium, firefox, wasmEnvironment, wasmTarget } from "./lib/tools.js";

await build();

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

say("Rust tests");
run("cargo", ["test", "--locked"]);

say("Node tests of the built package");
const nodeTests = readdirSync(join(root, "tests/node")).filter((file) => file.endsWith(".test.js"));
run(process.execPath, ["--test", ...nodeTests.map((file) => join("tests/node", file))]);

const env = { CHROMIUM: await chromium(), FIREFOX: firefox() };
say("Browser tests");
runTool("playwright", ["test"], { env });
