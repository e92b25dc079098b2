import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dataDir, exe, root, targetDir } from "../scripts/lib/shell.js";

export { root };

export const cli = join(targetDir, "debug", `callrisk${exe}`);

export const cases = readdirSync(join(root, "tests/cases")).flatMap((file) =>
  JSON.parse(readFileSync(join(root, "tests/cases", file), "utf8")),
);

export const caseAbout = (words) =>
  structuredClone(cases.find(({ about }) => about.includes(words)).request);

/** The native engine's result or refusal. */
export function native(request, args = ["run", "-"]) {
  const input = request instanceof Uint8Array ? request : JSON.stringify(request);
  const { status, stdout, stderr } = spawnSync(cli, args, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return JSON.parse(status === 0 ? stdout : stderr);
}

/** The same bits, except in tasks that pass through `rustfft` or `statrs`, which use the platform's functions. */
export function assertNativeDigits(result, request) {
  const isOfPlatform = ["reinvestmentRisk", "fitLevy"].includes(request.task);
  const settled = (ours, theirs) => {
    if (typeof theirs === "number")
      return Math.abs(ours - theirs) <= 1e-11 * Math.max(1, Math.abs(theirs)) ? ours : theirs;
    if (typeof theirs === "object")
      for (const key in theirs) theirs[key] = settled(ours?.[key], theirs[key]);
    return theirs;
  };
  assert.deepEqual(result, isOfPlatform ? settled(result, native(request)) : native(request));
}

/** The path of a file of real market data, which lives beside the checkout, if it is there. */
export function dataFile(name) {
  const path = join(dataDir, name);
  return existsSync(path) ? path : undefined;
}

export const valueAt = (result, path) => path.split(".").reduce((node, key) => node[key], result);

export const exampleMarket = (name) =>
  JSON.parse(readFileSync(join(root, `examples/markets/${name}.json`), "utf8"));

export const exampleRequest = (name) => exampleMarket(`../${name}`);
