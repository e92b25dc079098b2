// The page in Chromium: its size, its first price, and a simulation on one worker and on two.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync, gzipSync } from "node:zlib";
import { chromium as launcher } from "@playwright/test";
import { root } from "../scripts/lib/shell.js";
import { chromium } from "../scripts/lib/tools.js";
import { digits, example, referenceCase, table } from "./support.js";

const file = join(root, "dist/callrisk.html");
const { request: benchmark } = referenceCase("bonds.json", "the benchmark bond");
/** @param {object} request */
const linkTo = (request) => `#v1=${deflateSync(JSON.stringify(request)).toString("base64url")}`;
const browser = await launcher.launch({ executablePath: await chromium() });

/** @param {number} workers @param {string} fragment */
async function open(workers, fragment, html = file) {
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
  await page.goto(pathToFileURL(html).href + fragment);
  /** @type {{ shown: number, begun: number, longest: number }} */
  const times = await page.evaluate("timed");
  await page.close();
  return times;
}

// Another build's page, such as a release's, takes turns with this one.
const pages = [file, ...(process.env.CALLRISK_PEER_PAGE ? [process.env.CALLRISK_PEER_PAGE] : [])];
const firstPrices = pages.map(() => /** @type {number[]} */ ([]));
for (let round = 0; round < 21; round++)
  for (const [place, html] of pages.entries())
    firstPrices[place]?.push((await open(2, "", html)).shown);
const request = { ...example("range-accrual"), method: { kind: "monteCarlo", paths: 1 << 19 } };
const [one, two] = [await open(1, linkTo(request)), await open(2, linkTo(request))];

/** The longest that a grid holds up a page that has no workers, in ms. @param {object} changes */
async function longestTask(changes) {
  const call = { firstDate: "2022-01-15", continuous: true, noticeDays: 30 };
  const product = { ...benchmark.product, maturityDate: "2031-01-15", call };
  const page = await browser.newPage();
  await page.addInitScript(() => {
    // The engine is called from the messages that let the page paint, so this leaves out drawing.
    const { set } = Object.getOwnPropertyDescriptor(MessagePort.prototype, "onmessage") ?? {};
    Object.assign(window, { Worker: undefined });
    const state = Object.assign(window, { longest: 0 });
    Object.defineProperty(MessagePort.prototype, "onmessage", {
      set(resolve) {
        set?.call(this, async () => {
          const start = performance.now();
          resolve();
          for (let turn = 0; turn < 5; turn++) await undefined;
          state.longest = Math.max(state.longest, performance.now() - start);
        });
      },
    });
  });
  await page.goto(pathToFileURL(file).href + linkTo({ ...benchmark, product, ...changes }));
  await page.locator("[aria-busy=false] [data-result]").first().waitFor({ timeout: 600_000 });
  const longest = await page.evaluate("longest");
  await page.close();
  return digits(Number(longest));
}

const snowball = { ...example("snowball"), method: { kind: "lattice", nodesPerDeviation: 5 } };
const grids = [
  ["daily calls to 1e-7", await longestTask({ method: { kind: "quadrature", tolerance: 1e-7 } })],
  ["the same on a lattice", await longestTask({ method: { kind: "lattice" } })],
  ["a snowball's lattice", await longestTask(snowball)],
];
await browser.close();

const [alone = 0, shared = 0] = [one, two].map(({ shown, begun }) => shown - begun);
table(
  ["The page", ""],
  [
    ["KB gzipped", digits(gzipSync(readFileSync(file)).length / 1000)],
    ...firstPrices.map((times, place) => [
      place === 0 ? "ms from opening to the first price" : "The same for the peer's page",
      digits(times.sort((a, b) => a - b)[10] ?? 0),
    ]),
    ["ms for 524,288 paths of the range accrual, one worker", digits(alone)],
    ["The same on two workers", digits(shared)],
    ["Two workers, times as fast", digits(alone / shared)],
    ["Longest main-thread task meanwhile, ms", two.longest ? digits(two.longest) : "under 50"],
    ...grids.map(([name, longest = ""]) => [
      `With no workers, longest turn of ${name}, ms`,
      longest,
    ]),
  ],
);
