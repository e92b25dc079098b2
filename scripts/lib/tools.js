// Finds each tool, and installs it if it is missing.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { debianToolchain } from "./debian-toolchain.js";
import {
  aptInstall,
  attempt,
  cacheDir,
  fail,
  isWindows,
  output,
  root,
  run,
  say,
  which,
} from "./shell.js";

export const wasmTarget = "wasm32-unknown-unknown";

export function ensureNodeModules() {
  const installed = join(root, "node_modules/.package-lock.json");
  const changed = statSync(join(root, "package-lock.json")).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs >= changed) return;
  say("Installing the npm packages");
  run("npm", ["ci", "--ignore-scripts", "--include=dev"]);
}

/** The environment in which cargo can build for wasm. @returns {NodeJS.ProcessEnv} */
export function wasmEnvironment() {
  if (!which("cargo")) fail("Rust is not installed. See https://rustup.rs.");
  if (process.env.CALLRISK_TOOLCHAIN !== "debian") {
    if (existsSync(output("rustc", ["--print", "target-libdir", "--target", wasmTarget])))
      return {};
    if (!debianToolchain.isCached()) {
      say(`Adding Rust's ${wasmTarget} target`);
      if (attempt("rustup", ["target", "add", wasmTarget], { timeout: 180_000 })) return {};
    }
  }
  return debianToolchain.environment(wasmTarget);
}

/** The path of a Chromium for the browser tests. */
export async function chromium() {
  const find = () => process.env.CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome");
  const found = find() ?? (aptInstall(["chromium"]) ? find() : undefined);
  if (found) return found;
  say("Downloading Playwright's Chromium");
  if (!attempt("npm", ["exec", "--no", "--", "playwright", "install", "chromium"])) {
    fail("No Chromium. Install one, or give its path in CHROMIUM.");
  }
  return (await import("@playwright/test")).chromium.executablePath();
}

/** The path of a Firefox, if there is one or Debian's can be installed. Without it one test is skipped. */
export function firefox() {
  const find = () => process.env.FIREFOX ?? which("firefox-esr", "firefox");
  return find() ?? (aptInstall(["firefox-esr"]) ? find() : undefined);
}

/** A Python with the peers that the benchmarks compare against. */
export function pythonWithPeers() {
  const home = join(cacheDir, "python");
  const python = join(home, isWindows ? "Scripts/python.exe" : "bin/python");
  if (!existsSync(python)) {
    say(`Making a Python environment in ${home}`);
    run(which("python3", "python") ?? fail("The benchmarks need Python 3."), ["-m", "venv", home]);
  }
  run(python, ["-m", "pip", "install", "--quiet", "-r", "benches/peers/requirements.txt"]);
  return python;
}
