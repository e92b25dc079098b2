import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { root } from "../support.js";

export { expect };

export const singleFile = pathToFileURL(join(root, "dist/callrisk.html")).href;

export const bondView = `${singleFile}#view=bond`;

/** The page's date starts as today, which for the tests is the day of its sample rates. */
const setToday = (page, date) =>
  page.context().addInitScript(`Date.now = () => Date.parse("${date}T12:00:00")`);

/**
 * Every test also fails on an uncaught error in the page. The range across models is simulated when
 * the browser is idle, which it never says that it is unless the test `idles`.
 */
export const test = base.extend({
  idles: [false, { option: true }],
  today: ["2026-08-21", { option: true }],
  page: async ({ page, idles, today }, use) => {
    await setToday(page, today);
    if (!idles) await page.addInitScript("globalThis.requestIdleCallback = () => 0");
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const figure = (page, field) => page.locator(`[data-result="${field}"]`);

export const field = (page, path) => page.locator(`[name="${path}"]`);

export const unfold = (page, title) => page.locator("summary", { hasText: title }).click();

export const settled = (page) => expect(page.locator('[aria-busy="true"]')).toHaveCount(0);

export const expectDigits = (page, name, value) =>
  expect(figure(page, name)).toHaveAttribute("data-value", String(value));

export async function valueOn(page, name) {
  await expect(figure(page, name)).toBeVisible();
  await settled(page);
  return Number(await figure(page, name).getAttribute("data-value"));
}

/** The request that the bond view opens on, written out apart from the page's own copy. */
export function openingRequest() {
  const months = [1, 3, 6, 12, 24, 36, 60, 84, 120, 240, 360];
  const rates = [
    0.038, 0.0388, 0.0395, 0.0403, 0.0424, 0.0431, 0.0443, 0.0457, 0.0474, 0.0525, 0.0527,
  ];
  const points = months.map((term, index) => ({ years: term / 12, rate: rates[index] }));
  const call = { firstDate: "2031-08-21", everyMonths: 12 };
  return {
    version: 1,
    task: "price",
    market: { valuationDate: "2026-08-21", curve: { kind: "par", points } },
    product: {
      kind: "zeroCoupon",
      issueDate: "2026-08-21",
      maturityDate: "2056-08-21",
      yield: 0.06,
      call,
    },
    model: { kind: "hullWhite", meanReversion: 0.03, volatility: 0.01 },
  };
}

export const press = (page, name) => page.getByRole("button", { name }).click();

export const paste = (page, text) => page.getByRole("textbox", { name: "paste cells" }).fill(text);

export const pickFile = (page, file) => page.locator("dialog input[type=file]").setInputFiles(file);

export const open = (page, view) =>
  page.getByRole("navigation").getByRole("button", { name: view, exact: true }).click();

/** The text of the file that pressing a button downloads. */
export async function downloaded(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    // A pointer can miss it, where a field that was just added scrolls the page.
    page.getByRole("button", { name: button }).first().dispatchEvent("click"),
  ]);
  return readFileSync(await download.path(), "utf8");
}

/** The request that the page holds. */
export const savedRequest = async (page) => JSON.parse(await downloaded(page, /^Save$/));

/** Chooses a template, and gives the request that it makes. */
export async function startFrom(page, template) {
  await field(page, "product.kind").selectOption(template);
  return savedRequest(page);
}

/** The Data table of the chart with this title, as its second column by its first. */
export async function chartData(page, title) {
  const chart = page.locator(".chart", { has: page.getByRole("heading", { name: title }) });
  await chart.locator("summary").click();
  const rows = chart.locator("tbody tr");
  await expect(rows.first()).toBeVisible();
  const cells = await rows.evaluateAll((all) =>
    all.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );
  await chart.locator("summary").click();
  return Object.fromEntries(cells);
}

export async function expectAccessible(page, place) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    place,
  ).toEqual([]);
}
