import { readFileSync } from "node:fs";
import { join } from "node:path";
import { native, root } from "../support.js";
import {
  bondView,
  downloaded,
  expect,
  expectAccessible,
  expectDigits,
  field,
  figure,
  open,
  openingRequest,
  paste,
  pickFile,
  press,
  savedRequest,
  test,
  unfold,
} from "./support.js";

const sample = (name) => join(root, "tests/files", name);

test.beforeEach(({ page }) => page.goto(bondView));

async function openBonds(page) {
  await open(page, "Portfolio");
  await press(page, "Load bonds");
}

const openSaved = (page, text) =>
  page
    .locator(".toolbar input[type=file]")
    .setInputFiles({ name: "saved.json", mimeType: "application/json", buffer: Buffer.from(text) });

test("a fund's file is valued at its prices, searched, and opened as a bond", async ({ page }) => {
  await openBonds(page);
  await pickFile(page, sample("fund-holdings.csv"));
  await press(page, "Value these bonds");
  await expect(page.getByText("far from the valuation date")).toBeVisible();
  await press(page, "Value on that day");
  await expect(page.getByText("The rates are still the sample")).toBeVisible();

  const { market, model } = openingRequest();
  const request = {
    version: 1,
    task: "portfolio",
    market: { ...market, valuationDate: "2026-12-17" },
    model,
    bonds: native(undefined, ["import", sample("fund-holdings.csv")]).rows,
  };
  const want = native({ ...request, include: ["keyRates"] });
  await expectDigits(page, "atQuotes.marketValue", want.atQuotes.marketValue);
  await expect(page.getByRole("region", { name: "Totals" })).toContainText("13,531,000");
  await expect(page.getByRole("row", { name: "USD CASH" })).toContainText("It is cash");
  await expect(page.getByRole("heading", { name: "The 20Y rate matters most" })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("searchbox").fill("health 2048");
  const rows = page.getByRole("region", { name: "Each bond" }).locator("tbody tr");
  await expect(rows).toHaveCount(1);
  await expect(rows).toContainText("89.40");
  await press(page, "SAMPLE HEALTH");
  await expectDigits(page, "yieldToWorst", want.rows[2].value.atQuote.yieldToWorst);
  await expect(page.getByText("Opened from the portfolio: US00000GGG70")).toBeVisible();
});

test("a column's role and unit, and a table's silent terms, can be changed", async ({ page }) => {
  await openBonds(page);
  await paste(page, "Bond,Coupon,Maturity,Vanaf,Lots\nA,5,2040-06-15,2030-06-15,25");
  await expect(page.getByText("“Vanaf” was not understood")).toBeVisible();
  await page.getByLabel("What “Vanaf” holds").selectOption("callDate");
  await page.getByLabel("What “Lots” holds").selectOption("amount");
  await page.getByLabel("Unit of “Lots”").selectOption("thousands");
  await field(page, "options.callFrequency").selectOption("quarterly");
  await field(page, "options.couponsPerYear").selectOption("4");
  await paste(page, "Bond,Coupon,Maturity,Vanaf,Lots\nB,5,2040-06-15,2030-06-15,25");
  await expect(
    page.getByRole("dialog").getByRole("cell", { name: "B", exact: true }),
  ).toBeVisible();
  await expectAccessible(page);
  await press(page, "Value these bonds");
  const [{ amount, product }] = (await savedRequest(page)).bonds;
  expect([amount, product.couponsPerYear, product.call]).toEqual([
    25_000,
    4,
    { firstDate: "2030-06-15", everyMonths: 3 },
  ]);
});

test("an unknown table is given its meaning column by column", async ({ page }) => {
  await unfold(page, "Interest rates");
  await press(page, "Load rates");
  await paste(page, "Row,P,Q\nx,1,0.96\ny,30,0.25");
  await page.getByLabel("What “P” holds").selectOption("term");
  await page.getByLabel("What “Q” holds").selectOption("discountFactor");
  await press(page, "Use these rates");
  const { curve } = (await savedRequest(page)).market;
  expect([curve.kind, curve.compounding]).toEqual(["zero", "continuous"]);
  expect(curve.points[1].rate).toBeCloseTo(Math.log(4) / 30, 14);
});

test("a central bank's zero rates become the curve of their day", async ({ page }) => {
  await unfold(page, "Interest rates");
  await press(page, "Load rates");
  await paste(page, readFileSync(sample("central-bank-long.csv"), "utf8"));
  await press(page, "Use the rates of 23 Oct");
  const { valuationDate, curve } = (await savedRequest(page)).market;
  expect([valuationDate, curve.kind, curve.compounding]).toEqual([
    "2026-10-23",
    "zero",
    "continuous",
  ]);
});

test("a grid's shift is read, and typed terms outlast a change to the table", async ({ page }) => {
  await press(page, "Load swaptions");
  await paste(page, "Shifted Black (shift 2%),1Y,30Y\n1Y,20,18\n30Y,17,16");
  await field(page, "paymentsPerYear").selectOption("2");
  await paste(page, "Shifted Black (shift 2%),1Y,30Y\n1Y,21,18\n30Y,17,16");
  await expect(page.getByRole("cell", { name: "21%" })).toBeVisible();
  await press(page, "Value on these quotes");
  expect((await savedRequest(page)).market.swaptions).toMatchObject({
    shift: 0.02,
    paymentsPerYear: 2,
  });
});

test("a saved portfolio of over 8 MB opens whole", async ({ page }) => {
  const { market, model } = openingRequest();
  const bonds = Array.from({ length: 3 }, (_, row) => ({
    name: `${row}`,
    issuer: " ".repeat(3e6),
  }));
  await openSaved(page, JSON.stringify({ version: 1, task: "portfolio", market, model, bonds }));
  await expect(page.getByText("3 more could not be valued")).toBeVisible();
  expect(JSON.parse(await downloaded(page, /^Save$/)).bonds).toHaveLength(3);
});

test("a saved file that gives a field twice is warned of", async ({ page }) => {
  await openSaved(
    page,
    JSON.stringify(openingRequest()).replace('"yield":', '"yield":0.09,"yield":'),
  );
  await expect(page.getByText("gives “product.yield” twice")).toBeVisible();
  await expect(figure(page, "dirtyPrice")).toBeVisible();
});
