// What the benchmarks share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { output, root } from "../scripts/lib/shell.js";
import { pythonWithPeers } from "../scripts/lib/tools.js";

/** The built package, as a user imports it. @type {typeof import("../www/api/index.js")} */
export const callrisk = await import(pathToFileURL(join(root, "dist/package/index.js")).href);

/** The reference case whose description contains `words`. @param {string} file @param {string} words */
export function referenceCase(file, words) {
  /** @type {{ about: string, request: any, expect: Record<string, { value: number }> }[]} */
  const cases = JSON.parse(readFileSync(join(root, "tests/cases", file), "utf8"));
  const found = cases.find(({ about }) => about.includes(words));
  if (!found) throw new Error(`No case about "${words}" in ${file}`);
  return found;
}

/** What a peer's script prints. @param {string} script @param {string[]} args */
export function python(script, ...args) {
  return JSON.parse(output(pythonWithPeers(), [join("benches/peers", script), ...args]));
}

/**
 * The median milliseconds of a call, after as long again for V8 to optimise the wasm.
 * @template T @param {() => Promise<T>} work @param {number} [budget] milliseconds to measure for
 */
export async function time(work, budget = 700) {
  let result = await work();
  /** @type {number[]} */
  let times = [];
  for (let round = 0; round < 2; round++) {
    times = [];
    const end = performance.now() + budget;
    do {
      const start = performance.now();
      result = await work();
      times.push(performance.now() - start);
    } while (performance.now() < end || times.length < 2 * round + 1);
  }
  return { result, milliseconds: times.sort((a, b) => a - b)[times.length >> 1] ?? Number.NaN };
}

/** @param {number} value */
export const digits = (value) => String(Number(value.toPrecision(3)));

/** @param {string[]} heading @param {string[][]} rows */
export function table(heading, rows) {
  const all = [heading, ...rows];
  const widths = heading.map((_, column) =>
    Math.max(...all.map((row) => row[column]?.length ?? 0)),
  );
  for (const row of all)
    console.log(row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  "));
}

/** One of the requests in `examples`. @param {string} name */
export const example = (name) =>
  JSON.parse(readFileSync(join(root, `examples/${name}.json`), "utf8"));

/** The most memory that this process has held. */
export const peakMegabytes = () => Math.round(process.resourceUsage().maxRSS / 1024);
