// Gets wasm-pack and wasm-bindgen: prebuilt where they can be downloaded, and compiled where not.
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { attempt, cacheDir, exe, root, run, say } from "./shell.js";

const VERSION = "0.15.1";

/**
 * npm's wasm-pack is only a downloader. It is no dependency of the project, because its install script
 * fails where the download does, and would stop `npm install`.
 */
const downloads = join(cacheDir, `wasm-pack-${VERSION}`);
const downloader = join(downloads, "node_modules/wasm-pack");
const prebuilt = join(downloader, "binary", `wasm-pack${exe}`);

/** The command, its `--mode`, and a folder to put on the PATH. */
export function wasmPack() {
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  // The command must be the very version of the crate.
  const bindgen = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(lock)?.[1] ?? "";
  const home = join(cacheDir, `wasm-pack-${VERSION}-bindgen-${bindgen}`);
  const folder = join(home, "bin");
  const command = join(folder, `wasm-pack${exe}`);

  if (!existsSync(command)) {
    // Where wasm-pack can be downloaded, so can wasm-bindgen, and wasm-pack does that itself.
    if (download()) return { command: prebuilt, folder, mode: "normal" };
    say(`Compiling wasm-bindgen and wasm-pack into ${home} (once, a few minutes)`);
    const scratch = join(home, "scratch");
    const env = {
      CARGO_TARGET_DIR: scratch,
      // Each of these is more code to compile.
      CARGO_PROFILE_DEV_DEBUG: "false",
      CARGO_PROFILE_DEV_DEBUG_ASSERTIONS: "false",
      CARGO_PROFILE_DEV_OVERFLOW_CHECKS: "false",
    };
    for (const tool of [
      [`wasm-bindgen-cli@${bindgen}`, "--bin", "wasm-bindgen"],
      [`wasm-pack@${VERSION}`],
    ]) {
      const install = ["install", "--debug", "--root", home, ...tool];
      // A registry may lack one of the versions that a tool's own lock file names.
      if (!attempt("cargo", [...install, "--locked"], { env })) run("cargo", install, { env });
    }
    rmSync(scratch, { recursive: true });
  }
  return { command, folder, mode: "no-install" };
}

function download() {
  if (!existsSync(prebuilt)) {
    say("Downloading wasm-pack");
    mkdirSync(downloads, { recursive: true });
    const install = [
      "install",
      "--prefix",
      ".",
      "--no-save",
      "--ignore-scripts",
      `wasm-pack@${VERSION}`,
    ];
    if (attempt("npm", install, { cwd: downloads }))
      attempt(process.execPath, [join(downloader, "install.js")], { timeout: 60_000 });
  }
  // A download may have been cut short, or be for another system.
  if (attempt(prebuilt, ["--version"])) return true;
  rmSync(prebuilt, { force: true });
  return false;
}
