// Builds the Rust engine into www/generated: the wasm, its glue and the TypeScript types.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { output, root, run, runTool, say, targetDir } from "./shell.js";
import { wasmBindgen, wasmEnvironment, wasmTarget } from "./tools.js";

export const generated = join(root, "www/generated");

export async function buildEngine() {
  mkdirSync(generated, { recursive: true });
  buildWasm();
  await generateTypes();
}

function buildWasm() {
  const [env, bindgen] = [wasmEnvironment(), wasmBindgen()];
  say("Compiling the engine to WebAssembly");
  const library = ["--lib", "--crate-type", "cdylib", "--no-default-features"];
  // Less inlining of cold code keeps the page within its size. Optimising for size instead makes pricing five times slower.
  const inlining = ["-Cllvm-args=-inline-threshold=25", "-Cllvm-args=-inlinehint-threshold=250"];
  const target = ["--profile", "wasm", "--target", wasmTarget];
  run("cargo", ["rustc", "--locked", ...library, ...target, "--", ...inlining], { env });
  const compiled = join(env.CARGO_TARGET_DIR ?? targetDir, wasmTarget, "wasm/callrisk.wasm");

  const packed = join(generated, "wasm.ts");
  const stamp = `// From ${createHash("sha256").update(readFileSync(compiled)).digest("hex")}\n`;
  if (existsSync(packed) && readFileSync(packed, "utf8").startsWith(stamp)) return;
  say("Binding and optimising the WebAssembly");
  run(bindgen, [compiled, "--target", "web", "--omit-default-module-path", "--out-dir", generated]);
  const optimised = join(generated, "optimised.wasm");
  const strip = ["--strip-debug", "--strip-producers"];
  runTool("wasm-opt", ["-O2", ...strip, join(generated, "callrisk_bg.wasm"), "-o", optimised]);
  // Base64 spoils a server's own compression, and xz is a quarter smaller than gzip.
  run("cargo", ["run", "--locked", "--quiet", "--package", "callrisk-xz", "--", optimised]);
  const text = readFileSync(`${optimised}.xz`).toString("base64");
  writeFileSync(packed, `${stamp}export const packedWasm: string = "${text}";\n`);
}

async function generateTypes() {
  say("Generating the JSON Schema and the TypeScript types");
  run("cargo", ["build", "--locked"]);
  const schema = output("cargo", ["run", "--locked", "--quiet", "--", "schema"]);
  writeFileSync(join(generated, "schema.json"), schema);
  const { compile } = await import("json-schema-to-typescript");
  const types = await compile(
    { type: "object", definitions: JSON.parse(schema).definitions },
    "Root",
    {
      additionalProperties: false,
      unreachableDefinitions: true,
      ignoreMinAndMaxItems: true,
      bannerComment: "// Generated from the Rust types.",
    },
  );
  // Each definition carries a note on why it was emitted, any JSON value is taken for an object,
  // and the root is only a container.
  const tidy = types
    .replace(/( \*\n)? \* This interface was referenced by[^\n]*\n[^\n]*\n/g, "")
    .replace(/\{\s+\[k: string\]: unknown;\s+\}/g, "unknown")
    .replace(/export interface Root \{\}\n/, "");
  writeFileSync(join(generated, "types.ts"), tidy);
}
