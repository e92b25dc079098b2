// Gathers the licences of all that is shipped, from the two lock files, into www/generated.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fail, generated, output, root } from "./shell.js";
import { wasmTarget } from "./tools.js";

/** @typedef {{ name: string, version: string, licence: string, folder: string, authors: string[], entry?: string }} Package */

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** The crates that are linked into the wasm. Macros only run at build time. @returns {Package[]} */
function crates() {
  const edges = ["--edges", "normal,no-proc-macro", "--prefix", "none", "--target", wasmTarget];
  const tree = output("cargo", ["tree", "--locked", "--package", "callrisk-wasm", ...edges]);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const metadata = [
    "metadata",
    "--locked",
    "--format-version",
    "1",
    "--filter-platform",
    wasmTarget,
  ];
  /** @type {{ name: string, version: string, license: string, authors: string[], source: string | null, manifest_path: string }[]} */
  const packages = JSON.parse(output("cargo", metadata)).packages;
  return packages
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map((crate) => ({ ...crate, licence: crate.license, folder: dirname(crate.manifest_path) }));
}

/** The npm packages that the page imports, and those that they depend on. @returns {Package[]} */
function npmPackages() {
  const locked = JSON.parse(read(join(root, "package-lock.json"))).packages;
  const imported = readdirSync(join(root, "www"), { recursive: true, encoding: "utf8" })
    .filter((file) => /\.tsx?$/.test(file) && !file.startsWith("generated"))
    .flatMap((file) => [
      ...read(join(root, "www", file)).matchAll(/ from "((?:@[^/"]+\/)?\w[^/"]*)[^"]*";/g),
    ]);
  const paths = new Set(imported.map(([, name]) => `node_modules/${name}`));
  for (const path of paths)
    for (const name of Object.keys(locked[path].dependencies ?? {})) {
      const nested = `${path}/node_modules/${name}`;
      paths.add(nested in locked ? nested : `node_modules/${name}`);
    }
  return [...paths].sort().map((path) => {
    const folder = join(root, path);
    const { name, author = [], main } = JSON.parse(read(join(folder, "package.json")));
    const authors = [author].flat().map((each) => each.name ?? each);
    const { version, license } = locked[path];
    return { name, version, licence: license, folder, authors, entry: main };
  });
}

/** A package's own licence files. Where it offers a choice with MIT, that one is enough. @param {Package} each */
function licenceTexts({ name, licence, folder, authors, entry }) {
  const files = readdirSync(folder).filter(
    (file) =>
      /^(licen[cs]e|copying|copyright|notice)/i.test(file) && statSync(join(folder, file)).isFile(),
  );
  const hasMit = files.some((file) => /mit/i.test(file));
  const kept = files.filter(
    (file) => !(hasMit && /apache|zlib|unlicense/i.test(file) && / OR |\//.test(licence)),
  );
  if (kept.length > 0) return kept.sort().map((file) => read(join(folder, file)));
  if (!/\bMIT\b/.test(licence)) fail(`${name} has no licence file, and its licence is ${licence}.`);
  // Such a package may credit what it embeds in a comment that bundlers drop.
  const credits = entry ? /^\/\*!(.*?)\*\//s.exec(read(join(folder, entry)))?.[1] : undefined;
  const own = mitLicence(authors.join(", ") || `The authors of ${name}`);
  return [`${credits?.replace(/^ \* /gm, "") ?? ""}\n${own}`];
}

/** For a package that names the MIT licence and ships no copy. @param {string} holders */
const mitLicence = (holders) =>
  read(join(root, "LICENSE")).replace(/^Copyright.*$/m, `Copyright (c) ${holders}`);

export function writeNotices() {
  /** Each text once, with all that it covers. @type {Map<string, string[]>} */
  const covered = new Map();
  /** @param {string} name @param {string} text */
  const add = (name, text) => {
    const tidy = text.replace(/[ \t\r]+$/gm, "").trim();
    covered.set(tidy, [...(covered.get(tidy) ?? []), name]);
  };
  add("callrisk", read(join(root, "LICENSE")));
  add("Rust's standard library", mitLicence("The Rust Project Contributors"));
  for (const each of [...crates(), ...npmPackages()])
    for (const text of licenceTexts(each)) add(`${each.name} ${each.version}`, text);
  // After callrisk's own, in order of length. That brings like texts near enough for gzip to see it.
  const entries = [...covered];
  entries.push(...entries.splice(1).sort(([first], [second]) => first.length - second.length));
  const sections = entries.map(([text, names]) => `== ${names.join(", ")}\n\n${text}\n`);
  const heading = "callrisk includes this software, under these licences.\n";
  writeFileSync(join(generated, "notices.txt"), [heading, ...sections].join("\n\n"));
}
