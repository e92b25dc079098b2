// The page in Chromium: its size, its first price, and a simulation on one worker and on two.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync, gzipSync } from "node:zlib";
import { chromium as launcher } from "@playwright/test";
import { root } from "../scripts/lib/shell.js";
import { chromium } from "../scripts/lib/tools.js";
import { digits, example, table } from "./support.js";

const file = join(root, "dist/callrisk.html");
const browser = await launcher.launch({ executablePath: await chromium() });

/** @param {number} workers @param {string} fragment */
async function open(workers, fragment) {
  const page = await browser.newPage();
  await page.addInitScript((value) => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value });
    /** @type {number[]} */
    const tasks = [];
    // Tasks count once the engine is at work. The browser reports only those over 50 ms.
    let begun = Number.POSITIVE_INFINITY;
    new PerformanceObserver((list) =>
      tasks.push(
        ...list
          .getEntries()
          .filter((task) => task.startTime > begun)
          .map((task) => task.duration),
      ),
    ).observe({ type: "longtask" });
    const timed = new Promise((done) => {
      new MutationObserver(() => {
        if (document.querySelector("progress")?.value) begun = Math.min(begun, performance.now());
        const isShown = document.querySelector(
          fragmentHasRequest() ? "[aria-busy=false] [data-result]" : "[data-result]",
        );
        if (isShown) done({ shown: performance.now(), begun, longest: Math.max(0, ...tasks) });
      }).observe(document, { subtree: true, childList: true, attributes: true });
    });
    const fragmentHasRequest = () => location.hash.length > 0;
    Object.assign(window, { timed });
  }, workers);
  await page.goto(pathToFileURL(file).href + fragment);
  /** @type {{ shown: number, begun: number, longest: number }} */
  const times = await page.evaluate("timed");
  await page.close();
  return times;
}

const firstPrices = [];
while (firstPrices.length < 5) firstPrices.push((await open(2, "")).shown);
const request = { ...example("range-accrual"), method: { kind: "monteCarlo", paths: 1 << 19 } };
const link = `#v1=${deflateSync(JSON.stringify(request)).toString("base64url")}`;
const [one, two] = [await open(1, link), await open(2, link)];
await browser.close();

const [alone = 0, shared = 0] = [one, two].map(({ shown, begun }) => shown - begun);
table(
  ["The page", ""],
  [
    ["KB gzipped", digits(gzipSync(readFileSync(file)).length / 1000)],
    ["ms from opening to the first price", digits(firstPrices.sort((a, b) => a - b)[2] ?? 0)],
    ["ms for 524,288 paths of the range accrual, one worker", digits(alone)],
    ["The same on two workers", digits(shared)],
    ["Two workers, times as fast", digits(alone / shared)],
    ["Longest main-thread task meanwhile, ms", two.longest ? digits(two.longest) : "under 50"],
  ],
);
