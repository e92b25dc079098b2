import { dataFile, native } from "../support.js";
import {
  bondView,
  downloaded,
  expect,
  expectDigits,
  field,
  figure,
  open,
  openingRequest,
  paste,
  pickFile,
  press,
  settled,
  test,
  unfold,
} from "./support.js";

test.beforeEach(({ page }) => page.goto(bondView));

test("a market price gives a spread, and the spread gives that price back", async ({ page }) => {
  await unfold(page, "Market price");
  await field(page, "quote.cleanPrice").fill("80");
  const { optionAdjustedSpread } = native({ ...openingRequest(), quote: { cleanPrice: 80 } });
  await expectDigits(page, "optionAdjustedSpread", optionAdjustedSpread);
  await press(page, "Value it at this spread");
  await expect(figure(page, "dirtyPrice")).toHaveText("80.00");
});

test("the fine print and Black-Karasinski reach the engine", async ({ page }) => {
  await field(page, "product.kind").selectOption("fixedRate");
  for (const title of ["More terms", "Business days", "Model and method"])
    await unfold(page, title);
  await page
    .getByRole("group", { name: "Coupon step-ups" })
    .getByRole("button", { name: "Add" })
    .click();
  await field(page, "product.couponSteps.0.coupon").fill("7");
  await field(page, "product.call.noticeDays").fill("30");
  await field(page, "product.settlementDays").fill("2");
  await field(page, "product.calendar.adjustment").selectOption("following");
  await field(page, "model.kind").selectOption("blackKarasinski");
  const { product, ...request } = openingRequest();
  Object.assign(product, {
    kind: "fixedRate",
    yield: undefined,
    coupon: 0.06,
    couponsPerYear: 2,
    dayCount: "30/360",
    settlementDays: 2,
  });
  Object.assign(product, {
    couponSteps: [{ date: "2051-08-21", coupon: 0.07 }],
    calendar: { adjustment: "following" },
  });
  product.call.noticeDays = 30;
  const result = native({
    ...request,
    product,
    model: { kind: "blackKarasinski", meanReversion: 0.03, volatility: 0.2 },
  });
  await expectDigits(page, "dirtyPrice", result.dirtyPrice);
  await unfold(page, "Payments");
  await expect(page.getByRole("row", { name: "Straight price" })).toContainText(
    result.straightPrice.toFixed(4),
  );
});

async function loadBonds(page, give) {
  await open(page, "Portfolio");
  await press(page, "Load bonds");
  await give();
  await press(page, "Value these bonds");
}

test("a portfolio is sorted, explained and exported with its text kept as text", async ({
  page,
}) => {
  const rows = [
    "=1+1,2025-01-15,2045-01-15,5",
    "<b>Low</b>,2025-01-15,2045-01-15,3",
    "Old,2010-01-15,2020-01-15,4",
  ];
  await loadBonds(page, () =>
    paste(page, ["Name,Issue date,Maturity date,Coupon", ...rows].join("\n")),
  );
  await expect(page.getByRole("row", { name: "Old" })).toContainText("It has matured.");
  await page.getByRole("button", { name: "Price", exact: true }).click();
  await expect(
    page.getByRole("region", { name: "Each bond" }).getByRole("cell").first(),
  ).toHaveText("<b>Low</b>");
  expect(await downloaded(page, "Export all as CSV")).toContain(`"'=1+1",2045-01-15,0.05,`);
});

test("the exchange's listing is valued across workers, and that can be cancelled", async ({
  page,
}) => {
  const listing = dataFile("tpex_international_bonds_2021-02_big5.csv");
  test.skip(!listing, "the listing is absent");
  await loadBonds(page, () => pickFile(page, listing));
  const { market, model } = openingRequest();
  const bonds = native(undefined, ["import", listing]).rows;
  const usd = native({ version: 1, task: "portfolio", market, model, bonds, currency: "USD" })
    .totals[2];
  await expect(page.getByRole("region", { name: "Totals" })).toContainText(
    Math.round(usd.marketValue).toLocaleString("en"),
  );

  await unfold(page, "Model and method");
  await field(page, "method.kind").selectOption("tree");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await press(page, "Cancel");
  await expect(page.getByRole("status")).toContainText("Cancelled");
  await settled(page);
});
