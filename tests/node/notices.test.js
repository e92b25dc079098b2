import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "vite";
import { viteConfig } from "../../scripts/lib/bundle.js";
import { root } from "../support.js";

const read = (path, encoding = "utf8") => readFileSync(join(root, path), encoding);
const notices = read("dist/package/NOTICES.txt");
const covered = [...notices.matchAll(/^== (.*)$/gm)].flatMap(([, names]) => names.split(", "));
const names = covered.map((each) => each.split(" ")[0]);

test("each package that the bundler puts in has its notice", async () => {
  const { output } = await build({ ...viteConfig, logLevel: "error", build: { write: false } });
  const modules = output.flatMap(({ moduleIds = [] }) => moduleIds).join("\n");
  const paths = modules.matchAll(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/g);
  const bundled = new Set([...paths].map(([, name]) => name));
  assert.ok(bundled.has("d3-scale") && bundled.has("preact"));
  for (const name of bundled) assert.ok(names.includes(name), name);
});

test("each crate whose source is named in the wasm has its notice, at that version", () => {
  const paths = read("www/generated/callrisk_bg.wasm", "latin1").matchAll(
    /registry.src.[^/\\]+.([\w-]+?)-(\d+\.\d+\.\d+)/g,
  );
  const linked = new Set([...paths].map(([, name, version]) => `${name} ${version}`));
  assert.ok(linked.size > 10);
  for (const crate of linked) assert.ok(covered.includes(crate), crate);
});

test("the notices are the licences' own texts, and leave out the build's tools", () => {
  assert.ok(notices.includes(read("node_modules/preact/LICENSE").trim()));
  for (const tool of ["vite", "clap", "syn"]) assert.ok(!names.includes(tool), tool);
});
