import { caseAbout, native } from "../support.js";
import { linkTo } from "./site.js";
import {
  bondView,
  expect,
  expectDigits,
  field,
  figure,
  openingRequest,
  savedRequest,
  singleFile,
  test,
  unfold,
} from "./support.js";

const market = (page) => field(page, "conventions");

const conventions = (couponsPerYear, dayCount, name, settlementDays) => ({
  couponsPerYear,
  dayCount,
  calendar: { name, adjustment: "following", holidays: ["2021-01-19"] },
  settlementDays,
});

test("each market fills in its conventions, and keeps the bond's own terms", async ({ page }) => {
  const request = caseAbout("a quoted yield is to worst");
  request.product.calendar = { holidays: ["2021-01-19"] };
  await page.goto(singleFile + linkTo(request));
  await expect(market(page)).toHaveValue("other");
  const usBond = conventions(2, "30/360", "usGovernmentBond", 1);
  for (const [name, terms] of Object.entries({
    gilt: { ...conventions(2, "ACT/ACT ICMA", "unitedKingdom", 1), exCouponDays: 7 },
    euro: conventions(1, "ACT/ACT ICMA", "target", 2),
    usDeposit: conventions(2, "ACT/365F", "usBanking", 1),
    usMunicipal: usBond,
    usCorporate: usBond,
    usAgency: usBond,
  })) {
    await market(page).selectOption(name);
    const expected = { ...request, product: { ...request.product, ...terms } };
    await expectDigits(page, "dirtyPrice", native(expected).dirtyPrice);
    await expect(market(page)).toHaveValue(name);
    await expect(market(page)).toHaveAccessibleDescription(new RegExp(terms.dayCount));
    await expect(page.locator(".reminder")).toHaveCount(["gilt", "euro"].includes(name) ? 1 : 0);
    expect(await savedRequest(page)).toEqual(expected);
  }
});

test("the market shown is the one that the terms follow", async ({ page }) => {
  const request = caseAbout("a gilt in its ex-dividend period");
  request.product.calendar.adjustment = "following";
  request.product.settlementDays = 1;
  await page.goto(singleFile + linkTo(request));
  await expect(market(page)).toHaveValue("gilt");
  await unfold(page, "More terms");
  await field(page, "product.exCouponDays").fill("6");
  await expect(market(page)).toHaveValue("other");
  await field(page, "product.exCouponDays").fill("7");
  await expect(market(page)).toHaveValue("gilt");
  await market(page).selectOption("other");
  await expect(market(page)).toHaveValue("other");
  expect(await savedRequest(page)).toEqual(request);
});

test("a zero takes only the conventions that it has, and the rest with a coupon", async ({
  page,
}) => {
  await page.goto(bondView);
  await market(page).selectOption("usDeposit");
  await market(page).selectOption("gilt");
  const request = openingRequest();
  request.product.calendar = { name: "unitedKingdom", adjustment: "following" };
  request.product.settlementDays = 1;
  request.product.compoundingPerYear = 2;
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
  expect(await savedRequest(page)).toEqual(request);

  await field(page, "product.kind").selectOption("fixedRate");
  await expect(market(page)).toHaveValue("gilt");
  expect((await savedRequest(page)).product).toMatchObject({
    dayCount: "ACT/ACT ICMA",
    exCouponDays: 7,
  });
});

test("a deposit pays its interest at maturity while its life is a year or less", async ({
  page,
}) => {
  await page.goto(singleFile + linkTo(caseAbout("a certificate of deposit")));
  await market(page).selectOption("usDeposit");
  for (const [maturity, words] of [
    ["2026-11-15", /two coupons a year/],
    ["2026-11-14", /interest at maturity/],
  ]) {
    await field(page, "product.maturityDate").fill(maturity);
    await expect(market(page)).toHaveAccessibleDescription(words);
    await expect(market(page)).toHaveValue("usDeposit");
  }
  expect((await savedRequest(page)).product.couponsPerYear).toBe(0);
});

test("a municipal's tax rates wait for a quote, and then give its yield after tax", async ({
  page,
}) => {
  const request = caseAbout("a quoted yield is to worst");
  // Ten years from its settlement, which a holiday weekend puts off.
  const dates = { issueDate: "2021-01-19", maturityDate: "2031-01-19" };
  request.product = { ...request.product, ...dates, coupon: 0.025, call: undefined };
  await page.goto(singleFile + linkTo({ ...request, quote: undefined }));
  await market(page).selectOption("usMunicipal");
  await field(page, "tax.incomeRate").fill("40");
  await field(page, "tax.capitalGainsRate").fill("20");
  await expect(page.getByText("Yields after tax need a price")).toBeVisible();
  await expect(page.locator('[aria-busy="true"], [role=alert]')).toHaveCount(0);

  await field(page, "quote.cleanPrice").fill("93.89");
  await expect(figure(page, "afterTax.yield")).toHaveText(/^(2\.99[5-9]|3\.00[0-4])%$/);
  await expect(figure(page, "afterTax.discountTaxedAs")).toContainText("taxed as income");
  const { afterTax } = native(await savedRequest(page));
  for (const name of ["yield", "taxableEquivalentYield", "marketDiscount", "deMinimisPrice"])
    await expectDigits(page, `afterTax.${name}`, afterTax[name]);
  await field(page, "quote.cleanPrice").fill("99");
  await expect(figure(page, "afterTax.discountTaxedAs")).toContainText("capital gain");

  await field(page, "tax.incomeRate").fill("95");
  await expect(field(page, "tax.incomeRate")).toHaveAccessibleDescription(/0% to 90%/);
  await field(page, "quote.cleanPrice").fill("");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(field(page, "tax.capitalGainsRate")).toHaveValue("20");
  await page.getByLabel("tax-exempt").uncheck();
  expect((await savedRequest(page)).tax).toBeUndefined();

  await page.getByLabel("tax-exempt").check();
  await field(page, "tax.incomeRate").fill("40");
  await market(page).selectOption("usCorporate");
  await expect(page.getByLabel("tax-exempt")).not.toBeChecked();
  expect((await savedRequest(page)).tax).toBeUndefined();
});

test("a corporate bond shows its make-whole call, which is a right even where it costs nothing", async ({
  page,
}) => {
  const request = caseAbout("a make-whole call: today's price");
  request.product = { ...request.product, call: undefined, makeWhole: undefined };
  await page.goto(singleFile + linkTo(request));
  await expect(page.locator(".lead")).toContainText("Nobody can end it early");
  await market(page).selectOption("usCorporate");
  await field(page, "product.makeWhole.spread").fill("15");
  await expect(page.locator(".lead")).toContainText("The issuer may repay it early");
  await field(page, "product.makeWhole.spread").fill("600");
  await expect(field(page, "product.makeWhole.spread")).toHaveAccessibleDescription(/0 to 500/);
  await field(page, "product.makeWhole.spread").fill("");
  await expect(page.locator(".lead")).toContainText("Nobody can end it early");
});
