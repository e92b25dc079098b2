import { dataFile, native } from "../support.js";
import {
  bondView,
  expect,
  expectDigits,
  field,
  openingRequest,
  paste,
  pickFile,
  press,
  test,
  unfold,
  valueOn,
} from "./support.js";

test.beforeEach(({ page }) => page.goto(bondView));

async function openRates(page) {
  await unfold(page, "Interest rates");
  await press(page, "Load rates");
}

test("pasted rates are shown as understood, and used only when asked", async ({ page }) => {
  const before = await valueOn(page, "dirtyPrice");
  await openRates(page);
  await paste(page, "Tenor\tRate\n1Y\t3,5%\n30Y\t4,25%");
  await expect(page.getByRole("cell", { name: "4.25%" })).toBeVisible();
  await expectDigits(page, "dirtyPrice", before);
  await press(page, "Use these rates");
  const request = openingRequest();
  request.market.curve.points = [
    { years: 1, rate: 0.035 },
    { years: 30, rate: 0.0425 },
  ];
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
});

test("a dropped file with ambiguous dates asks, and then offers its days", async ({ page }) => {
  await openRates(page);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(
      new File(["Date,1 Yr,30 Yr\n01/09/2026,4,5\n02/09/2026,4.1,5.1"], "rates.csv"),
    );
    return transfer;
  });
  await page.locator(".drop-zone").dispatchEvent("drop", { dataTransfer });
  await press(page, "Day, month, year");
  await page.getByLabel("Day", { exact: true }).fill("2026-09-01");
  await press(page, /Use the rates of 1 Sep/);
  await expect(field(page, "market.valuationDate")).toHaveValue("2026-09-01");
  await expect(field(page, "market.curve.points.1.rate")).toHaveValue("5");
});

test("a wrong file names its row and column, and the inputs stay", async ({ page }) => {
  const before = await valueOn(page, "dirtyPrice");
  await openRates(page);
  await paste(page, "Date,1 Yr,30 Yr\n2026-09-01,4,5\n2026-09-02,4,five");
  await expect(page.getByRole("alert")).toContainText(
    "Row 3, column “30 Yr”: “five” is not a number.",
  );
  await press(page, "Close");
  await expectDigits(page, "dirtyPrice", before);
});

test("an example's caps fill the model's fields, with a warning about the bound", async ({
  page,
}) => {
  await press(page, "Find it from market data");
  await press(page, "TWD, March 2006");
  await expect(page.getByText("the mean reversion at its limit")).toBeVisible();
  await press(page, "Use these values");
  await expect(field(page, "model.volatility")).toHaveValue(/^0\.28/);
});

test("co-terminal swaptions give volatility steps, which price the bond", async ({ page }) => {
  const before = await valueOn(page, "dirtyPrice");
  await press(page, "Find it from market data");
  await paste(page, "Expiry,Tenor,Normal vol (bp)\n5Y,25Y,80\n10Y,20Y,75\n20Y,10Y,68");
  await press(page, "Use these values");
  await expect(field(page, "model.volatility.2.untilYears")).toHaveValue("20");
  expect(await valueOn(page, "dirtyPrice")).not.toBe(before);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the Treasury archive gives the published estimate", async ({ page }) => {
  const archive = dataFile("ust_par_1990-2024_archive.csv");
  test.skip(!archive, "the archive is absent");
  await press(page, "Find it from market data");
  await field(page, "source").selectOption("history");
  await pickFile(page, archive);
  await field(page, "firstDate").fill("2009-01-01");
  await field(page, "lastDate").fill("2016-10-31");
  await expect(page.locator('[data-result="meanReversion"]')).toHaveText("1.2877");
});

test("a curve is smoothed by the exponential formula", async ({ page }) => {
  await unfold(page, "Interest rates");
  await press(page, "Smooth");
  await press(page, "Use the formula");
  const request = openingRequest();
  request.market.curve = native({
    version: 1,
    task: "fitCurve",
    curve: request.market.curve,
  }).curve;
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
});
