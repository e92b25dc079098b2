// Running programs and saying so. Only Node's own modules: this runs before anything is installed.
import { spawnSync, spawn as startProcess } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const targetDir = process.env.CARGO_TARGET_DIR ?? join(root, "target");
export const generated = join(root, "www/generated");
export const dist = join(root, "dist");
/** Real market data lives beside the checkout, not in it. */
export const dataDir = process.env.CALLRISK_DATA ?? join(root, "../shared/data");
export const isWindows = process.platform === "win32";
export const exe = isWindows ? ".exe" : "";

/** Where tools are kept between runs and between checkouts. */
export const cacheDir =
  process.env.CALLRISK_CACHE ??
  join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "callrisk");

/** @typedef {{ cwd?: string, env?: NodeJS.ProcessEnv, timeout?: number, input?: string }} Options */

/** Progress goes to standard error, which leaves standard output to `npm pack`. @param {string} text */
export function say(text) {
  console.error(`\n== ${text}`);
}

/** @param {string} reason @returns {never} */
export function fail(reason) {
  console.error(`\nStopped: ${reason}`);
  process.exit(1);
}

/** A PATH that starts with these folders. @param {string[]} folders @param {string} [rest] */
export const pathWith = (folders, rest = process.env.PATH) => [...folders, rest].join(delimiter);

/** @param {string} command @param {string[]} args @param {Options} options @param {"inherit" | "pipe"} stdio */
function spawn(command, args, options, stdio) {
  return spawnSync(command, args, {
    cwd: root,
    ...options,
    env: { ...process.env, ...options.env },
    stdio,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    shell: isWindows && command === "npm",
  });
}

/** Whether the program succeeded. @param {string} command @param {string[]} args @param {Options} [options] */
export function attempt(command, args, options = {}) {
  return spawn(command, args, options, "inherit").status === 0;
}

/** Runs a program that must succeed. @param {string} command @param {string[]} args @param {Options} [options] */
export function run(command, args, options = {}) {
  if (!attempt(command, args, options)) fail(`${[command, ...args].join(" ")} failed.`);
}

/**
 * Starts a program that must succeed, and gives a way to wait for it.
 * @param {string} command @param {string[]} args @returns {() => Promise<void>}
 */
export function runBeside(command, args) {
  const child = startProcess(command, args, { cwd: root, stdio: "inherit" });
  const status = new Promise((resolve) => child.on("exit", resolve).on("error", resolve));
  process.on("exit", () => child.kill());
  return async () => {
    if ((await status) !== 0) fail(`${[command, ...args].join(" ")} failed.`);
  };
}

/** What a program that must succeed prints. @param {string} command @param {string[]} args @param {Options} [options] */
export function output(command, args, options = {}) {
  const { status, stdout, stderr, error } = spawn(command, args, options, "pipe");
  if (status !== 0) fail(`${[command, ...args].join(" ")} failed.\n${error?.message ?? stderr}`);
  return stdout.trim();
}

/** Runs a command of an installed npm package. @param {string} command @param {string[]} args @param {Options} [options] */
export function runTool(command, args, options = {}) {
  run("npm", ["exec", "--no", "--", command, ...args], options);
}

/** The first of these programs that is on the PATH. @param {string[]} names */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((dir) => join(dir, name + exe))).find(existsSync);
}

/** Installs Debian packages, where that is possible without asking for a password. @param {string[]} packages */
export function aptInstall(packages) {
  if (!which("apt-get") || process.getuid?.() !== 0) return false;
  say(`Installing ${packages.join(", ")} with apt`);
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  const install = ["install", "-y", "-qq", "--no-install-recommends", ...packages];
  return attempt("apt-get", ["update", "-qq"]) && attempt("apt-get", install, { env });
}
