// Builds the engine into www/generated: the packed wasm and its glue.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, generated, output, pathWith, root, run, say } from "./shell.js";
import { wasmEnvironment } from "./tools.js";
import { wasmPack } from "./wasm-pack.js";
import { splitStreams } from "./wasm-streams.js";

/** Every file that the wasm depends on. */
function sources() {
  const inFolder = (/** @type {string} */ folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => /\.(rs|toml)$/.test(name))
      .map((name) => join(folder, name));
  const locks = ["Cargo.toml", "Cargo.lock", "package-lock.json"];
  const steps = ["build.rs", "scripts/lib/wasm.js", "scripts/lib/wasm-streams.js"];
  return [...["src", "wasm", ".cargo", "scripts/xz"].flatMap(inFolder), ...locks, ...steps].sort();
}

/**
 * False if the engine does not compile.
 * @param {"wasm" | "wasm-dev"} profile Cargo's. The second builds quickly, and gives the same digits slowly.
 */
export function buildWasm(profile) {
  const toolchain = wasmEnvironment();
  // wasm-pack would bind and optimise again although nothing has changed.
  const hash = createHash("sha256").update(output("rustc", ["-V"], { env: toolchain }));
  for (const file of sources()) hash.update(file).update(readFileSync(join(root, file)));
  const stamp = `// Built as ${profile} from ${hash.digest("hex")}\n`;
  const packed = join(generated, "wasm.ts");
  if (existsSync(packed) && readFileSync(packed, "utf8").startsWith(stamp)) return true;

  // An interrupted build must not leave new glue under an old stamp.
  if (existsSync(packed)) writeFileSync(packed, readFileSync(packed, "utf8").replace(/^.*/, ""));
  const { command, folder, mode } = wasmPack();
  // npm's binaryen supplies wasm-opt, so that the lock file sets its version.
  const PATH = pathWith([folder, join(root, "node_modules/.bin")], toolchain.PATH);
  const isQuick = profile === "wasm-dev";
  const options = [
    ...["--target", "web", "--profile", profile, "--mode", mode, "--no-pack"],
    ...["--out-dir", generated, "--out-name", "callrisk", ...(isQuick ? ["--no-opt"] : [])],
  ];
  say("Compiling the engine to WebAssembly");
  const env = { ...toolchain, PATH };
  if (!attempt(command, ["build", "wasm", ...options, "--", "--locked"], { env })) return false;

  writeFileSync(packed, stamp + pack(isQuick ? 0 : 9));
  return true;
}

/**
 * The source of a module that holds the wasm. Base64 spoils a server's own compression, and xz is a quarter smaller than gzip.
 * @param {number} preset xz's
 */
function pack(preset) {
  const { bytes, layout } = splitStreams(readFileSync(join(generated, "callrisk_bg.wasm")));
  const split = join(generated, "streams.bin");
  writeFileSync(split, bytes);
  run("cargo", [
    "run",
    "--locked",
    "--quiet",
    "--package",
    "callrisk-xz",
    "--",
    split,
    `${preset}`,
  ]);
  const text = readFileSync(`${split}.xz`).toString("base64");
  return `export const packedWasm: string = "${text}";\nexport const layout = ${JSON.stringify(layout)};\n`;
}
