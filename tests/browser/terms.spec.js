import axe from "axe-core";
import { exampleRequest, native } from "../support.js";
import { linkTo } from "./site.js";
import {
  bondView,
  chartData,
  expect,
  expectDigits,
  field,
  openingRequest,
  press,
  savedRequest,
  singleFile,
  startFrom,
  test,
  unfold,
} from "./support.js";

/** Types or chooses each of the product's fields. */
async function enter(page, entries) {
  for (const [path, text] of Object.entries(entries)) {
    const control = field(page, `product.${path}`);
    const isChoice = await control.evaluate(({ tagName }) => tagName === "SELECT");
    await (isChoice ? control.selectOption(text) : control.fill(text));
  }
}

const finePrint = (page, block) =>
  page
    .getByRole("group", { name: `Block ${block}` })
    .getByText("Fine print")
    .click();

/** The page holds `request`, and shows its price. */
async function expectHeld(page, request) {
  expect(await savedRequest(page)).toEqual(request);
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
  await expect(page.getByRole("alert")).toHaveCount(0);
}

const expectRefused = (page, path, words) =>
  expect(field(page, path)).toHaveAccessibleDescription(words);

test("blocks of every kind, on every index, are added, edited and removed", async ({ page }) => {
  await page.goto(bondView);
  await enter(page, { maturityDate: "2034-08-21" });
  const request = await startFrom(page, "bond");
  for (let added = 0; added < 3; added++) await press(page, "Add a block");
  await expectDigits(page, "dirtyPrice", native(await savedRequest(page)).dirtyPrice);
  for (const block of [2, 3, 4]) await finePrint(page, block);
  await enter(page, {
    "coupons.0.until": "2028-08-21",
    "coupons.1.index.kind": "overnight",
    "coupons.1.index.lookbackDays": "5",
    "coupons.1.gearing": "1.5",
    "coupons.1.margin": "-0.5",
    "coupons.1.floor": "1",
    "coupons.1.cap": "8",
    "coupons.1.couponsPerYear": "4",
    "coupons.1.dayCount": "ACT/360",
    "coupons.2.kind": "rangeAccrual",
    "coupons.2.index.months": "3",
    "coupons.2.index.fixingDays": "2",
    "coupons.2.lower": "1",
    "coupons.3.kind": "digital",
    "coupons.3.index.kind": "spread",
    "coupons.3.index.long.years": "30",
    "coupons.3.index.long.paymentsPerYear": "2",
    "coupons.3.lower": "0",
    "coupons.3.upper": "",
    "coupons.3.otherwise": "1",
  });
  await page.getByLabel("observation shift").check();
  const long = { kind: "swap", years: 30, paymentsPerYear: 2 };
  request.product.coupons = [
    { kind: "fixed", rate: 0.06, until: "2028-08-21" },
    {
      kind: "floating",
      index: { kind: "overnight", lookbackDays: 5, observationShift: true },
      ...{ gearing: 1.5, margin: -0.005, floor: 0.01, cap: 0.08 },
      ...{ until: "2032-08-21", couponsPerYear: 4, dayCount: "ACT/360" },
    },
    {
      kind: "rangeAccrual",
      index: { kind: "term", months: 3, fixingDays: 2 },
      ...{ rate: 0.05, lower: 0.01, upper: 0.05, until: "2033-08-21" },
    },
    {
      kind: "digital",
      index: { kind: "spread", long, short: { kind: "swap", years: 2 } },
      ...{ rate: 0.05, lower: 0, otherwise: 0.01 },
    },
  ];
  await expectHeld(page, request);
  await expect(page.locator(".answer")).toContainText("moves all rates together");
  await field(page, "couponsShown").selectOption("2");
  expect(await chartData(page, /is at least 0%, and otherwise 1%/)).toMatchObject({
    "−0.01%": "1.00%",
    "0.00%": "5.00%",
  });

  await press(page, "Remove block 4");
  await press(page, "Remove block 2");
  const [fixed, , range] = request.product.coupons;
  request.product.coupons = [fixed, { ...range, until: undefined }];
  await expectHeld(page, request);
});

test("a block's refusal is beside its field, folded or not, and loses nothing", async ({
  page,
}) => {
  await page.goto(bondView);
  const request = await startFrom(page, "swapRateNote");
  for (const [path, bad, words, good] of [
    ["coupons.1.floor", "9", /to 7.5%. It cannot be above “Highest coupon”/, "0"],
    ["coupons.0.until", "2050-01-01", /Enter a date from 22 Aug 2026/, "2027-08-21"],
    ["coupons.0.until", "", "Fill this in.", "2027-08-21"],
    ["coupons.1.index.years", "ten", "Enter a whole number.", "10"],
  ]) {
    await enter(page, { [path]: bad });
    await expectRefused(page, `product.${path}`, words);
    await enter(page, { [path]: good });
  }
  await expectHeld(page, request);
  request.product.coupons[1].resetEveryMonths = 4;
  await page.goto("about:blank");
  await page.goto(singleFile + linkTo(request));
  await expectRefused(page, "product.coupons.1.resetEveryMonths", /whole number of coupon periods/);
});

test("a note's last block follows its maturity, and a date on the way drops nothing", async ({
  page,
}) => {
  const request = exampleRequest("snowball");
  const { coupons } = request.product;
  const until = (maturityDate, blocks) => ({
    ...request,
    product: { ...request.product, maturityDate, coupons: blocks },
  });
  await page.goto(singleFile + linkTo(request));
  await enter(page, { maturityDate: "2010-09-01" });
  await expectHeld(
    page,
    until("2010-09-01", [...coupons.slice(0, 4), { ...coupons[4], periods: 2 }]),
  );
  await expect(page.getByText("Terms after this maturity were left out")).toBeVisible();
  await enter(page, { maturityDate: "2016-04-01" });
  await expectRefused(page, "product.issueDate", /whole number of periods. Change its maturity/);
  for (const maturityDate of ["0002-03-01", "2007-03-01", "", "2017-03-01"])
    await enter(page, { maturityDate });
  await expectHeld(page, until("2017-03-01", coupons.with(-1, { ...coupons[9], periods: 8 })));
  await expect(page.getByText("were left out")).toHaveCount(0);
});

test("a bond's blocks and calls follow its maturity, or its having none", async ({ page }) => {
  await page.goto(bondView);
  await startFrom(page, "fixedToFloating");
  await unfold(page, "More terms");
  await enter(page, { "call.lastDate": "2032-08-21" });
  const request = await savedRequest(page);
  const { product } = request;
  const changed = (terms) => ({ ...request, product: { ...product, ...terms } });

  await enter(page, { maturityDate: "2030-08-21" });
  const coupons = product.coupons.with(0, { ...product.coupons[0], until: "2029-08-21" });
  const moved = { ...product.call, firstDate: "2029-08-21", lastDate: "2030-08-21" };
  await expectHeld(page, changed({ maturityDate: "2030-08-21", coupons, call: moved }));
  await expect(page.getByText("moved with the maturity")).toBeVisible();
  await enter(page, { maturityDate: "2027-02-21" });
  await expect(page.getByText("left out: later blocks of coupons, the call.")).toBeVisible();
  await enter(page, { maturityDate: "2032-02-21" });
  const call = { ...product.call, lastDate: undefined };
  await expectHeld(page, changed({ maturityDate: "2032-02-21", call }));
  await page.getByLabel("never matures").check();
  await expectHeld(page, changed({ maturityDate: undefined, perpetual: true }));
  await page.getByLabel("never matures").uncheck();
  await expectHeld(page, changed({ maturityDate: "2032-02-21", call }));
});

test("a seasoned bond is entered from the top, and its ended block is not told", async ({
  page,
}) => {
  await page.goto(bondView);
  await startFrom(page, "fixedToFloating");
  await enter(page, { issueDate: "2021-07-25", maturityDate: "2027-07-25", rateSoFar: "4" });
  const { product } = await savedRequest(page);
  expect(product.coupons.map(({ until }) => until)).toEqual(["2026-07-25", undefined]);
  expect(product.call.firstDate).toBe("2026-07-25");
  await expect(page.locator(".standfirst").first()).toHaveText(
    /^It pays the overnight rate .* comes to 4%/,
  );
});

test("what a maturity left out comes back after other edits", async ({ page }) => {
  await page.goto(bondView);
  const zero = openingRequest();
  await enter(page, { maturityDate: "2030-08-21", yield: "5" });
  await expect(page.getByText("left out: the call.")).toBeVisible();
  await enter(page, { maturityDate: "2050-08-21" });
  await expectHeld(page, {
    ...zero,
    product: { ...zero.product, maturityDate: "2050-08-21", yield: 0.05 },
  });

  const bank = await startFrom(page, "fixedToFloating");
  await enter(page, { maturityDate: "2027-02-21", "coupons.0.rate": "6" });
  await enter(page, { maturityDate: bank.product.maturityDate });
  bank.product.coupons[0].rate = 0.06;
  await expectHeld(page, bank);
});

test("a call that is also open daily stays so under any schedule, within the life", async ({
  page,
}) => {
  await page.goto(bondView);
  const request = await startFrom(page, "fixedToFloating");
  await unfold(page, "More terms");
  await enter(page, { "call.continuousFrom": "2032-07-21", call: "list" });
  request.product.call = { dates: [{ date: "2031-08-21" }], continuousFrom: "2032-07-21" };
  await expectHeld(page, request);
  await enter(page, { maturityDate: "2032-02-21" });
  await expect(field(page, "product.call.continuousFrom")).toHaveValue("");
  await expect(page.getByText("left out: later dates of the call.")).toBeVisible();
});

test("a rate that is already set is asked for, and can be cleared once it is not", async ({
  page,
}) => {
  await page.goto(bondView);
  const request = await startFrom(page, "cappedFloater");
  await unfold(page, "Interest rates");
  await field(page, "market.valuationDate").fill("2026-10-01");
  await expectRefused(page, "product.currentCoupon", /already set/);
  await enter(page, { currentCoupon: "4.9" });
  request.market.valuationDate = "2026-10-01";
  await expectHeld(page, { ...request, product: { ...request.product, currentCoupon: 0.049 } });
  const answer = page.locator(".answer");
  await expect(answer).toContainText("The current coupon is 4.9%.");
  await field(page, "market.valuationDate").fill("2026-10-02");
  await expect(answer).toContainText("Check the current coupon");
  await enter(page, { currentCoupon: "8" });
  await expectRefused(page, "product.currentCoupon", /0% to 7%. It must be within/);
  await enter(page, { currentCoupon: "5", "coupons.0.index.kind": "overnight" });
  await expect(answer).toContainText("still compounding");
  await expect(answer).not.toContainText("Check the current coupon");

  await enter(page, { currentCoupon: "", "coupons.0.index.kind": "overnight" });
  await expect(page.locator(".fault")).toContainText("depends on past rates");
  await expect(page.getByText("“Overnight rate so far” is enough")).toBeVisible();
  await enter(page, { rateSoFar: "3.8" });
  await expectDigits(page, "dirtyPrice", native(await savedRequest(page)).dirtyPrice);
  await enter(page, { "coupons.0.index.kind": "term" });
  await expectRefused(page, "product.rateSoFar", /Clear this/);
  await enter(page, { rateSoFar: "" });
  await page.getByRole("group", { name: "Floating rate" }).getByRole("button").click();
  await expect(field(page, "product.pastFixings.0.date")).toHaveValue("2026-08-21");
  await expectRefused(page, "product.pastFixings.0.value", "Fill this in.");
  await enter(page, { "pastFixings.0.value": "3.9" });
  await expectDigits(page, "dirtyPrice", native(await savedRequest(page)).dirtyPrice);
});

test("a note takes an index, which takes over its lag", async ({ page }) => {
  const request = exampleRequest("target-redemption");
  request.method = { kind: "monteCarlo", paths: 2048 };
  await page.goto(singleFile + linkTo(request));
  await unfold(page, "Coupons");
  await enter(page, { "index.kind": "swap", "index.years": "2" });
  const index = { kind: "swap", years: 2, fixingDays: 5 };
  await expectHeld(page, {
    ...request,
    product: { ...request.product, fixingDays: undefined, index },
  });
  await enter(page, { "index.kind": "own" });
  await expectHeld(page, request);
});

test("a named curve is added, edited, followed and removed, and its name stays text", async ({
  page,
}) => {
  const name = "<img src=x> 3.m";
  await page.goto(bondView);
  const request = await startFrom(page, "cappedFloater");
  await unfold(page, "Other curves");
  await page.getByLabel("Name of a new curve").fill(name);
  await press(page, "Add the curve");
  await field(page, `market.curves.${name}`).selectOption("flat");
  await field(page, `market.curves.${name}.rate`).fill("500");
  await expectRefused(page, `market.curves.${name}.rate`, /to 50%/);
  await field(page, `market.curves.${name}.rate`).fill("5");
  await finePrint(page, 1);
  await field(page, "product.coupons.0.index.curve").selectOption({ label: name });
  const followed = structuredClone(request);
  followed.market.curves = { [name]: { kind: "flat", rate: 0.05, compounding: "annual" } };
  followed.product.coupons[0].index.curve = name;
  await expectHeld(page, followed);

  await press(page, "Remove the curve");
  await expectRefused(
    page,
    "product.coupons.0.index.curve",
    /There is no curve named “<img src=x> 3.m”/,
  );
  await expect(page.locator("main img")).toHaveCount(0);
  await enter(page, { "coupons.0.index.curve": "" });
  await expectHeld(page, request);
});

test("a bond takes a market's conventions and a make-whole call", async ({ page }) => {
  await page.goto(bondView);
  const request = await startFrom(page, "fixedToFloating");
  await field(page, "conventions").selectOption("usCorporate");
  await enter(page, { "makeWhole.spread": "15" });
  Object.assign(request.product, {
    calendar: { name: "usGovernmentBond", adjustment: "following" },
    settlementDays: 1,
    makeWhole: { spread: 0.0015 },
  });
  await expectHeld(page, request);
  await expectDigits(page, "makeWholePrice", native(request).makeWholePrice);
  await enter(page, { "coupons.0.kind": "floating" });
  await expectRefused(page, "product.makeWhole.spread", /first coupon floats/);
});

test("axe finds nothing in the editor of blocks, in Chinese at 360 px", async ({ page }) => {
  const { market, model, product } = openingRequest();
  const index = { kind: "spread", long: { kind: "swap", years: 10 }, short: { kind: "overnight" } };
  const request = {
    ...{ version: 1, task: "price", model },
    market: { ...market, curves: { sofr: market.curve } },
    product: {
      ...{ kind: "bond", issueDate: product.issueDate, maturityDate: "2029-08-21" },
      ...{ couponsPerYear: 2, dayCount: "30/360" },
      coupons: [{ kind: "floating", index, margin: 0.04 }],
    },
  };
  await page.setViewportSize({ width: 360, height: 900 });
  await page.goto(`${singleFile}${linkTo(request)}&lang=zh-TW`);
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
  for (const summary of await page.locator(".inputs summary").all()) await summary.click();
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run());
  expect(violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});
