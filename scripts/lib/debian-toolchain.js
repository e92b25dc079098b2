// A wasm toolchain from Debian's packages, for machines where rustup cannot download.
// Debian ships the compiler and the standard library's source, so the wasm library is built here.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { attempt, cacheDir, fail, output, run, say, targetDir, which } from "./shell.js";

const home = join(cacheDir, "debian-rust");
const sysroot = join(home, "usr");
const bin = join(home, "bin");
const finished = join(home, "finished");
const searchPath = `${bin}${delimiter}${process.env.PATH}`;

export const debianToolchain = {
  isCached: () => existsSync(finished),

  /** @param {string} target @returns {NodeJS.ProcessEnv} */
  environment(target) {
    if (!this.isCached()) assemble(target);
    // Another compiler's build products must not mix with those of the usual one.
    return { PATH: searchPath, CARGO_TARGET_DIR: join(targetDir, "debian") };
  },
};

/** @param {string} target */
function assemble(target) {
  if (!which("apt-get")) fail(`Rust's ${target} target could not be installed.`);
  say(`Assembling a wasm toolchain from Debian's packages in ${home} (once, a few minutes)`);
  rmSync(home, { recursive: true, force: true });
  const scratch = join(home, "scratch");
  for (const folder of [scratch, bin]) mkdirSync(folder, { recursive: true });
  unpack(scratch);
  writeLaunchers();
  buildStandardLibrary(scratch, target);
  rmSync(scratch, { recursive: true });
  writeFileSync(finished, "");
}

/** @param {string} scratch */
function unpack(scratch) {
  if (process.getuid?.() === 0) attempt("apt-get", ["update", "-qq"]);
  /** @param {string} name @param {RegExp} pattern */
  const dependency = (name, pattern) => pattern.exec(output("apt-cache", ["depends", name]))?.[0];
  const runtime =
    dependency("libstd-rust-web-dev", /libstd-rust-web-\d+\.\d+/) ??
    fail("Debian's rustc-web is not available.");
  const llvm = dependency(runtime, /libllvm\d+/);
  const packages = ["rustc-web", "rust-web-src", "rust-web-clippy", "libstd-rust-web-dev", runtime];
  run("apt-get", ["download", "-qq", ...packages, ...(llvm ? [llvm] : [])], { cwd: scratch });
  for (const file of readdirSync(scratch)) run("dpkg", ["-x", file, home], { cwd: scratch });
}

/** The compiler is Debian's. The linker and cargo come from the installed Rust. */
function writeLaunchers() {
  const installed = output("rustc", ["--print", "sysroot"]);
  const linker = join(output("rustc", ["--print", "target-libdir"]), "../bin/rust-lld");
  const libraries = `${sysroot}/lib:${sysroot}/lib/${output("gcc", ["-dumpmachine"])}`;
  /** @param {string} name @param {string} variables @param {string} command */
  const launcher = (name, variables, command) =>
    writeFileSync(join(bin, name), `#!/bin/sh\n${variables} exec ${command} "$@"\n`, {
      mode: 0o755,
    });
  const debian = `LD_LIBRARY_PATH="${libraries}" SYSROOT="${sysroot}"`;
  launcher("rustc", debian, `"${sysroot}/bin/rustc" --sysroot "${sysroot}"`);
  launcher("cargo-clippy", `${debian} CARGO="${bin}/cargo"`, `"${sysroot}/bin/cargo-clippy"`);
  launcher("rust-lld", `LD_LIBRARY_PATH="${installed}/lib"`, `"${linker}"`);
  symlinkSync(join(installed, "bin/cargo"), join(bin, "cargo"));
}

/** @param {string} scratch @param {string} target */
function buildStandardLibrary(scratch, target) {
  const crate = join(scratch, "empty");
  const env = {
    PATH: searchPath,
    CARGO_TARGET_DIR: join(scratch, "out"),
    RUSTC_BOOTSTRAP: "1",
    RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes -Cpanic=abort",
  };
  run("cargo", ["new", "--quiet", "--lib", "--vcs", "none", crate], { cwd: scratch });
  run("cargo", ["build", "--release", "--target", target, "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    env,
  });
  const built = join(env.CARGO_TARGET_DIR, target, "release/deps");
  const staged = join(scratch, "lib");
  mkdirSync(staged);
  for (const file of readdirSync(built).filter((name) =>
    /^lib(?!empty-).*\.(rlib|rmeta)$/.test(name),
  )) {
    copyFileSync(join(built, file), join(staged, file));
  }
  mkdirSync(join(sysroot, "lib/rustlib", target), { recursive: true });
  renameSync(staged, join(sysroot, "lib/rustlib", target, "lib"));
}
