// A fund's holdings in the page: from the drop of the file to a full table, for 3,000 rows and ten times as many.
// Then a broker's list of 500 bonds that are callable on any day.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium as launcher } from "@playwright/test";
import { root } from "../scripts/lib/shell.js";
import { chromium } from "../scripts/lib/tools.js";
import { digits, table } from "./support.js";

/** Invented bonds of 1 to 30 years. @param {number} count @param {number} callableShare */
function holdings(count, callableShare) {
  const lines = [
    'Holdings as of,"Aug 21, 2026"',
    "Name,Sector,Asset Class,Market Value,Par Value,CUSIP,Price,Currency,YTM (%),Maturity,Coupon (%),Next Call",
  ];
  for (let row = 0; row < count; row++) {
    const [years, coupon] = [1 + ((row * 7) % 30), 3 + (row % 29) / 8];
    const price = 100 + (coupon - 5.5) * years ** 0.7;
    const day = (/** @type {number} */ year) =>
      `${2027 + year}-${String(1 + (row % 12)).padStart(2, "0")}-15`;
    const call = (row % 100) / 100 < callableShare ? day(Math.floor(years / 3)) : "-";
    const figures = `"${(1e4 * price).toFixed(2)}","1,000,000.00",${String(row).padStart(6, "0")}AA1,${price.toFixed(2)}`;
    lines.push(
      `SAMPLE ISSUER ${row},Industrial,Fixed Income,${figures},USD,5.5,${day(years)},${coupon},${call}`,
    );
  }
  return Buffer.from(lines.join("\n"));
}

/** Invented ten-year agency bonds, callable on any day from the next year or two. @param {number} count */
function dailyCallables(count) {
  const lines = ["CUSIP,Issuer,Coupon,Maturity,Next Call Date,Call Frequency,Price,Quantity"];
  for (let row = 0; row < count; row++) {
    const [coupon, day] = [4 + (row % 17) / 8, `${String(1 + (row % 12)).padStart(2, "0")}-15`];
    const price = (97 + 2 * (coupon - 5)).toFixed(2);
    const dates = `2036-${day},${2027 + (row % 2)}-${day}`;
    lines.push(
      `${String(row).padStart(6, "0")}AA1,SAMPLE AGENCY,${coupon},${dates},Continuous,${price},100000`,
    );
  }
  return Buffer.from(lines.join("\n"));
}

const browser = await launcher.launch({ executablePath: await chromium() });

/** @param {string} name @param {Buffer} buffer */
async function measure(name, buffer) {
  const page = await browser.newPage();
  page.setDefaultTimeout(600_000);
  await page.goto(`${pathToFileURL(join(root, "dist/callrisk.html")).href}#view=portfolio`);
  await page.locator('[data-result="incomeLost"]').first().waitFor();
  await page.getByRole("button", { name: "Load bonds" }).click();
  const file = { name: "fund.csv", mimeType: "text/csv", buffer };
  /** Seconds from the drop until the page has `selector`, by its own clock. @param {string} selector */
  const until = (selector) =>
    page.evaluate(async (wanted) => {
      while (!document.querySelector(wanted)) await new Promise((done) => setTimeout(done, 5));
      return performance.measure("since", "drop").duration / 1000;
    }, selector);
  await page.evaluate(() => {
    document.addEventListener("change", () => performance.mark("drop"), true);
    // The one press between the drop and the table is made at once.
    new MutationObserver(() => {
      const button = document.querySelector("dialog[open] .primary");
      if (button instanceof HTMLElement) button.click();
    }).observe(document, { subtree: true, childList: true, attributes: true });
  });
  await page.locator("dialog input[type=file]").setInputFiles(file);
  const full = await until('[data-result="atQuotes.marketValue"]');
  const withRisk = await until('[data-result="incomeLost"]');
  await page.close();
  return [name, digits(full), digits(withRisk)];
}

const rows = [
  await measure("3,000 rows", holdings(3000, 0)),
  await measure("30,000 rows", holdings(30_000, 0)),
  await measure("3,000, a fifth callable", holdings(3000, 0.2)),
  await measure("500 daily callables", dailyCallables(500)),
];
await browser.close();
table(["", "s to the table", "s to the key rates"], rows);
