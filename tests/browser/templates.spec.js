import { exampleRequest, native } from "../support.js";
import { linkTo } from "./site.js";
import {
  bondView,
  chartData,
  expect,
  expectDigits,
  field,
  figure,
  openingRequest,
  pickFile,
  press,
  savedRequest,
  settled,
  singleFile,
  startFrom,
  test,
  unfold,
} from "./support.js";

/** Each template's chart on the opening market: its title, and the coupon at some levels of the index. */
const TEMPLATES = {
  fixedToFloating: [/rises from 1.1% to 13.1% as the overnight rate/, { "4.00%": "5.10%" }],
  resetPreferred: [/as the 5-year rate goes/, { "4.00%": "6.50%" }],
  cappedFloater: [/to 7% as the 3-month rate goes from 0% to about 6%/, { "9.00%": "7.00%" }],
  inverseFloater: [/falls from 11% to 0%/, { "4.00%": "7.00%", "12.00%": "0.00%" }],
  sofrRangeAccrual: [/is from 0% to 6%, and otherwise 0%/, { "6.00%": "7.75%", "6.01%": "0.00%" }],
  swapRateNote: [/as the 10-year rate goes/, { "4.00%": "4.40%", "9.00%": "7.50%" }],
};

for (const [name, [title, coupons]] of Object.entries(TEMPLATES)) {
  test(`the template ${name} prices near par, and draws its coupon`, async ({ page }) => {
    await page.goto(bondView);
    const request = await startFrom(page, name);
    expect(request.product.issueDate).toBe(request.market.valuationDate);
    const want = native({ ...request, include: ["redemption", "sensitivities"] });
    expect(want.simulation).toBeUndefined();
    expect(Math.abs(want.dirtyPrice - 100)).toBeLessThan(4);
    await expectDigits(page, "dirtyPrice", want.dirtyPrice);
    await expectDigits(page, "sensitivities.spreadDuration", want.sensitivities.spreadDuration);
    const chance = want.redemption.extensionProbability;
    await expectDigits(page, "redemption.extensionProbability", chance);
    await expect(field(page, "product.kind")).toHaveValue(name);
    await expect(field(page, "product.kind")).toHaveAccessibleDescription(
      new RegExp(`You get .*, but .* credit spread of ${1e4 * request.market.spread}\\sbp`),
    );
    expect(await chartData(page, title)).toMatchObject(coupons);
    await expect(page.getByRole("img", { name: "The expected coupon" })).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("the steepener has two factors, and under one its warning leads back to them", async ({
  page,
}) => {
  await page.goto(bondView);
  const request = await startFrom(page, "steepener");
  expect(request.model.kind).toBe("twoFactorGaussian");
  const { dirtyPrice, warnings } = native(request);
  expect(warnings).toEqual([]);
  expect(Math.abs(dirtyPrice - 100)).toBeLessThan(4);
  await expectDigits(page, "dirtyPrice", dirtyPrice);
  await expect(field(page, "product.kind")).toHaveValue("steepener");
  await unfold(page, "Model and method");
  await field(page, "model.kind").selectOption("hullWhite");
  await press(page, "Use two factors");
  await expect(field(page, "model.correlation")).toHaveValue("-0.7");
  await expectDigits(page, "dirtyPrice", dirtyPrice);
});

test("templates follow the request's date and rates, on a leap day and a month's end", async ({
  page,
}) => {
  for (const [valuationDate, rate] of [
    ["2028-02-29", 0.09],
    ["2027-02-28", -0.004],
  ]) {
    const market = { valuationDate, curve: { kind: "flat", rate, compounding: "annual" } };
    const model = { kind: "blackKarasinski", meanReversion: 0.03, volatility: 0.2 };
    await page.goto("about:blank");
    await page.goto(singleFile + linkTo({ ...openingRequest(), market, model }));
    for (const name of [...Object.keys(TEMPLATES), "fixedRate", "bond"]) {
      const request = await startFrom(page, name);
      expect(request.product.issueDate).toBe(valuationDate);
      const { dirtyPrice, warnings } = native(request);
      expect(warnings, name).toEqual([]);
      await expectDigits(page, "dirtyPrice", dirtyPrice);
    }
  }
});

test("the papers' notes draw their coupons, and leave with their markets", async ({ page }) => {
  await page.goto(bondView);
  await page.getByRole("slider", { name: "Volatility" }).fill("0.8");
  await startFrom(page, "snowball");
  await unfold(page, "Default risk");
  await field(page, "market.spread").fill("50");
  // The coupon before is 3%, and the spread 1.4% and then 1.65%.
  expect(await chartData(page, /falls from 4.4% to 0%/)).toMatchObject({ "2.00%": "2.40%" });
  await field(page, "couponsShown").selectOption("1");
  await expect(page.getByRole("img", { name: /falls from 4.65% to 0%/ })).toBeVisible();
  await startFrom(page, "targetRedemption");
  expect(await chartData(page, /falls from 9.5% to 0%/)).toMatchObject({ "2.00%": "5.50%" });
  await startFrom(page, "rangeAccrual");
  expect(await chartData(page, /is 7% while/)).toMatchObject({ "5.01%": "0.00%" });
  const { market, model } = await startFrom(page, "zeroCoupon");
  expect(market).toEqual(openingRequest().market);
  expect(model.volatility).toBe(0.008);
});

test("a perpetual says so, and has yields to perpetuity", async ({ page }) => {
  await page.goto(`${singleFile}#view=notes`);
  const request = await startFrom(page, "resetPreferred");
  await expect(page.locator(".answer")).toContainText("It never matures.");
  await expect(field(page, "product.kind")).toHaveAccessibleDescription(/skip payments/);
  const year = native({ ...request, include: ["redemption"] }).redemption.until.slice(0, 4);
  await expect(page.locator(".answer")).toContainText(`Counted only up to August ${year}`);
  await expect(
    page.getByRole("img", { name: new RegExp(`by August ${year}, .* still runs then`) }),
  ).toBeVisible();
  await expect(
    page.getByRole("img", { name: "The expected coupon stays at 7.0% until August 2031" }),
  ).toBeVisible();
  await unfold(page, "Market price");
  await expect(page.getByLabel("tax-exempt")).toHaveCount(0);
  await field(page, "quote.cleanPrice").fill("90");
  const want = native({ ...request, quote: { cleanPrice: 90 } });
  await expectDigits(page, "yieldToPerpetuity", want.yieldToPerpetuity);
  await expect(figure(page, "discountMargin")).toHaveCount(0);
  await expect(page.getByText("24.80 is 99.2")).toHaveCount(2);
  await expect(figure(page, "zSpread")).toHaveCount(0);
  await expect(page.getByText("stay at today’s level")).toBeVisible();
  await expect(
    page.getByRole("img", { name: /^If its index stays where it is, .* never called/ }),
  ).toBeVisible();
  await field(page, "quote.yield").fill("7");
  const { quotedCleanPrice } = native({ ...request, quote: { yield: 0.07 } });
  await expectDigits(page, "quotedCleanPrice", quotedCleanPrice);
  await page.locator("summary", { hasText: /^Payments/ }).click();
  await expect(page.getByText("the value then of all later payments")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

for (const name of ["resetPreferred", "sofrRangeAccrual"]) {
  test(`every result that is offered for ${name} is given`, async ({ page }) => {
    await page.goto(bondView);
    await startFrom(page, name);
    await expect(page.getByRole("img", { name: "The expected coupon" })).toBeVisible();
    for (const block of await page.locator("details.block").all()) {
      await block.locator("summary").click();
      await expect(block.locator("table, .chart").first()).toBeVisible();
    }
    await expect(page.getByRole("row", { name: /^Hull-White \d/ })).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("a bond is shared, and joins a portfolio", async ({ page }) => {
  await page.goto(bondView);
  const request = await startFrom(page, "resetPreferred");
  const { dirtyPrice } = native(request);
  await press(page, "Share");
  await expect(page.getByLabel("Link")).toHaveValue(/#v1=/);
  const link = await page.getByLabel("Link").inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  await expectDigits(page, "dirtyPrice", dirtyPrice);
  expect(await savedRequest(page)).toEqual(request);

  const { market, model } = request;
  await page.goto("about:blank");
  await page.goto(singleFile + linkTo({ version: 1, task: "portfolio", market, model, bonds: [] }));
  await press(page, "Add a saved bond or note");
  const buffer = Buffer.from(JSON.stringify(request));
  await pickFile(page, { name: "preferred.json", mimeType: "application/json", buffer });
  await press(page, "Add it");
  const row = page.getByRole("row", { name: /^preferred Never/ });
  await expect(row).toContainText(dirtyPrice.toFixed(2));
});

const underHullWhite = (name) => ({ ...exampleRequest(name), model: openingRequest().model });

for (const name of ["range-accrual", "target-redemption"]) {
  test(`under Hull-White the ${name} note is priced by quadrature`, async ({ page }) => {
    const request = underHullWhite(name);
    await page.goto(singleFile + linkTo(request));
    const { dirtyPrice } = native({ ...request, method: { kind: "quadrature" } });
    await expectDigits(page, "dirtyPrice", dirtyPrice);
    await expect(page.getByRole("img", { name: "The expected coupon" })).toBeVisible();
    expect(await savedRequest(page)).toEqual(request);
  });
}

test("terms that the quadrature refuses are simulated, unless it was chosen", async ({ page }) => {
  const request = underHullWhite("target-redemption");
  const overnight = { kind: "overnight" };
  Object.assign(request.product, {
    fixingDays: undefined,
    index: { kind: "spread", long: { kind: "swap", years: 5 }, short: overnight },
    call: { firstDate: "2005-09-25", everyMonths: 12 },
  });
  const chosen = { ...request, method: { kind: "quadrature" } };
  expect(JSON.stringify(native(chosen))).toContain('"field":"method.kind"');
  await page.goto(singleFile + linkTo(request));
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.goto("about:blank");
  await page.goto(singleFile + linkTo(chosen));
  await expect(field(page, "method.kind")).toHaveAttribute("aria-invalid", "true");
});

test("a floater is simulated under the market model, and not offered a tree", async ({ page }) => {
  await page.goto(bondView);
  await startFrom(page, "fixedToFloating");
  await unfold(page, "Model and method");
  await expect(field(page, "method.kind").locator("option")).toHaveText([
    "Quadrature",
    "Simulation",
  ]);
  await expect(field(page, "model.kind")).not.toContainText("Karasinski");
  await field(page, "model.kind").selectOption("liborMarket");
  await field(page, "method.paths").fill("2048");
  const want = native({ ...(await savedRequest(page)), include: ["sensitivities"] });
  await expectDigits(page, "dirtyPrice", want.dirtyPrice);
  await unfold(page, "Sensitivities");
  await expectDigits(page, "sensitivities.spreadDuration", want.sensitivities.spreadDuration);
});

test("a floater has discount margins, which keep their unit and show no idle error", async ({
  page,
}) => {
  await page.goto(bondView);
  const request = await startFrom(page, "cappedFloater");
  await unfold(page, "Market price");
  await field(page, "quote.cleanPrice").fill("98");
  const want = native({ ...request, quote: { cleanPrice: 98 } });
  for (const name of ["discountMargin", "discountMarginToCall"])
    await expectDigits(page, name, want[name]);
  expect(await figure(page, "discountMargin").textContent()).toMatch(/\d\u00a0bp$/);
  await expect(page.locator(".details")).not.toContainText(/± 0\.0000|0\.0000000/);
});

test("the chance of extension names its spread, and is given at the quote's too", async ({
  page,
}) => {
  await page.goto(bondView);
  await startFrom(page, "fixedToFloating");
  const answer = page.locator(".answer");
  await expect(answer).toContainText(
    "is 0%. That holds only if the issuer’s spread stays at 100 bp.",
  );
  await unfold(page, "Market price");
  await field(page, "quote.cleanPrice").fill("98");
  await expect(answer).toContainText(/implies a spread of [\d.]+\sbp, at which the chance is 100%/);
  // One call date makes no chart.
  await expect(page.locator("p", { hasText: "If its index stays where it is" })).toBeVisible();
  await expect(page.getByRole("img", { name: "worst yield" })).toHaveCount(0);
  await field(page, "quote.cleanPrice").fill("");
  await expect(answer).not.toContainText("implies");
  await field(page, "product.call").selectOption("never");
  await expect(field(page, "product.kind")).not.toHaveAccessibleDescription(/bank|call/);
});

test("the last security's risk never stands beside the next one's price", async ({ page }) => {
  await page.goto(bondView);
  const request = await startFrom(page, "inverseFloater");
  const { dv01 } = native({ ...request, include: ["sensitivities"] }).sensitivities;
  await expectDigits(page, "sensitivities.dv01", dv01);
  await settled(page);
  await field(page, "product.kind").selectOption("sofrRangeAccrual");
  const shown = await page.waitForFunction(
    () =>
      document.querySelector(".answer").textContent.includes("for the days on which") && {
        hasFigure: document.querySelector('[data-result="sensitivities.dv01"]') !== null,
        chart: getComputedStyle(document.querySelector(".awaited .chart")).visibility,
      },
  );
  expect(await shown.jsonValue()).toEqual({ hasFigure: false, chart: "hidden" });
  await expect(page.getByRole("img", { name: "If rates fall by one point" })).toBeVisible();
});

test("one fixed block converts back, and a template can be undone", async ({ page }) => {
  await page.goto(bondView);
  await startFrom(page, "fixedRate");
  await field(page, "product.coupon").fill("4.125");
  await unfold(page, "Market price");
  await field(page, "quote.cleanPrice").fill("97");
  const own = await savedRequest(page);
  await startFrom(page, "bond");
  expect(await startFrom(page, "fixedRate")).toEqual(own);
  await startFrom(page, "fixedToFloating");
  await startFrom(page, "snowball");
  await press(page, "Undo: back to “Fixed coupon”");
  expect(await savedRequest(page)).toEqual(own);
});

test("Chinese has no space between sentences", async ({ page }) => {
  await page.goto(`${singleFile}#view=bond&lang=zh-TW`);
  await field(page, "product.kind").selectOption("resetPreferred");
  await expect(page.locator(".answer")).toContainText("它沒有到期日");
  await settled(page);
  expect(await page.locator("main").textContent()).not.toContain("。 ");
});

test("a zero says what its prices are per, and a perpetual that its cut-off matters", async ({
  page,
}) => {
  await page.goto(bondView);
  await unfold(page, "Market price");
  await expect(page.getByText("per 100 of its issue price")).toBeVisible();
  const product = {
    ...{ kind: "bond", issueDate: "2026-08-21", perpetual: true },
    ...{ couponsPerYear: 1, dayCount: "30/360" },
    coupons: [{ kind: "floating", index: { kind: "term" }, cap: 0.05 }],
  };
  await page.goto("about:blank");
  await page.goto(singleFile + linkTo({ ...openingRequest(), product }));
  await expect(page.locator(".answer")).toContainText("so the error shown is large");
});
