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

/** The path of a file of real market data, which lives beside the checkout, if it is there. */
export function dataFile(name) {
  const path = join(dataDir, name);
  return existsSync(path) ? path : undefined;
}

export const valueAt = (result, path) => path.split(".").reduce((node, key) => node[key], result);

export const exampleMarket = (name) =>
  JSON.parse(readFileSync(join(root, `examples/markets/${name}.json`), "utf8"));

export const exampleRequest = (name) => exampleMarket(`../${name}`);
