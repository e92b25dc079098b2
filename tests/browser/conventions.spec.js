import { caseAbout, cases, exampleRequest, native } from "../support.js";
import { linkTo } from "./site.js";
import {
  bondView,
  expect,
  expectDigits,
  field,
  figure,
  openingRequest,
  paste,
  pickFile,
  press,
  savedRequest,
  singleFile,
  test,
  unfold,
} from "./support.js";

/** Opens a case with `changes`, enters what they took out, and checks the case's figures. */
async function enterCase(page, words, change, entries) {
  const request = caseAbout(words);
  change(request);
  await page.goto(singleFile + linkTo(request));
  for (const title of ["Market price", "More terms", "Business days", "Interest rates"])
    await unfold(page, title);
  for (const [path, text] of Object.entries(entries)) {
    const isChoice = await field(page, path).evaluate((control) => control.tagName === "SELECT");
    await (isChoice ? field(page, path).selectOption(text) : field(page, path).fill(text));
  }
  const figures = Object.entries(cases.find(({ about }) => about.includes(words)).expect);
  expect(figures).not.toEqual([]);
  for (const [name, { value, within, is }] of figures) {
    const miss = async () =>
      Math.abs((await figure(page, name).getAttribute("data-value")) - value);
    await (is ? expectDigits(page, name, is) : expect.poll(miss).toBeLessThanOrEqual(within));
  }
}

const without =
  (...terms) =>
  ({ product }) => {
    for (const term of terms) delete product[term];
  };

for (const [words, change, entries] of [
  ["a short last period", without("firstCouponDate"), { "product.firstCouponDate": "2021-10-15" }],
  [
    "a certificate of deposit",
    ({ product }) => (product.couponsPerYear = 2),
    { "product.couponsPerYear": "0" },
  ],
  [
    "accretes without compounding",
    without("compoundingPerYear"),
    { "product.compoundingPerYear": "0" },
  ],
  [
    "a gilt in its ex-dividend period",
    without("exCouponDays", "calendar"),
    { "product.exCouponDays": "7", "product.calendar.name": "unitedKingdom" },
  ],
  ["the target calendar", without("calendar"), { "product.calendar.name": "target" }],
  [
    "a price from a yield",
    (request) => (request.quote = { cleanPrice: 90 }),
    { "quote.yield": "6.5" },
  ],
  [
    "SOFR swaps are quoted",
    ({ market }) => delete market.curve.dayCount,
    { "market.curve.dayCount": "ACT/360" },
  ],
  [
    "pays a cost to refinance",
    ({ product }) => delete product.call.refinancingCost,
    { "product.call.refinancingCost": "1" },
  ],
]) {
  test(`entered on the page: ${words}`, ({ page }) => enterCase(page, words, change, entries));
}

test("a make-whole call chooses among named curves, which survive edits", async ({ page }) => {
  const words = "a make-whole call: today's price";
  await enterCase(page, words, ({ product }) => (product.makeWhole = { spread: 0.003 }), {
    "product.makeWhole.spread": "15",
    "product.makeWhole.until": "2030-10-15",
    "product.makeWhole.curve": "treasury",
  });
  expect(await savedRequest(page)).toEqual(caseAbout(words));
});

test("a saved bond brings its named curve to a portfolio", async ({ page }) => {
  const request = caseAbout("a make-whole call: today's price");
  const [market, { model }] = [{ ...request.market, curves: undefined }, request];
  await page.goto(singleFile + linkTo({ version: 1, task: "portfolio", market, model, bonds: [] }));
  await press(page, "Add a saved bond or note");
  const buffer = Buffer.from(JSON.stringify(request));
  await pickFile(page, { name: "corporate.json", mimeType: "application/json", buffer });
  await press(page, "Add it");
  const price = native(request).cleanPrice.toFixed(2);
  await expect(page.getByRole("row", { name: /^corporate/ })).toContainText(price);
});

test("a long last period is entered, and assumed coupon dates are pointed out", async ({
  page,
}) => {
  const request = caseAbout("a short last period");
  request.product = { ...request.product, issueDate: "2021-04-15", firstCouponDate: undefined };
  await page.goto(singleFile + linkTo(request));
  await expect(page.locator(".notice")).toContainText("a short one on 30 Jun 2021");
  await unfold(page, "More terms");
  await field(page, "product.lastCouponDate").fill("2025-10-15");
  request.product.lastCouponDate = "2025-10-15";
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
  await expect(page.locator(".notice")).toHaveCount(0);

  await field(page, "product.couponsPerYear").selectOption("0");
  await expect(field(page, "product.lastCouponDate")).toHaveAttribute("aria-invalid", "true");
  await expect(field(page, "product.lastCouponDate")).toHaveValue("2025-10-15");
});

test("a cost of refinancing stays when the call's dates change", async ({ page }) => {
  await page.goto(singleFile + linkTo(caseAbout("pays a cost to refinance")));
  await field(page, "product.call").selectOption("list");
  expect((await savedRequest(page)).product.call.refinancingCost).toBe(1);
});

test("a quote gives the broker's spread, and one per 1,000 is pointed out", async ({ page }) => {
  const request = caseAbout("a quoted yield is to worst");
  await page.goto(singleFile + linkTo(request));
  const result = native(request);
  for (const name of ["benchmarkYield", "spreadToWorst"])
    await expectDigits(page, name, result[name]);
  await unfold(page, "Market price");
  await field(page, "quote.cleanPrice").fill("1012.5");
  await expect(field(page, "quote.yield")).toHaveValue("");
  await expect(page.getByText("If it is per 1,000")).toHaveCount(1);
});

test("a note's quote is a price, and its refusal is beside it", async ({ page }) => {
  await page.goto(singleFile + linkTo({ ...exampleRequest("snowball"), quote: { yield: 0.04 } }));
  await expect(field(page, "quote.yield")).toHaveAttribute("aria-invalid", "true");
  await field(page, "quote.cleanPrice").fill("95");
  await expect(field(page, "quote.yield")).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("swaps, and options on them, start as annual ACT/360", async ({ page }) => {
  await page.goto(bondView);
  await unfold(page, "Interest rates");
  await field(page, "market.curve").selectOption("swap");
  const { curve } = (await savedRequest(page)).market;
  const overnight = { paymentsPerYear: 1, dayCount: "ACT/360" };
  expect(curve).toMatchObject(overnight);
  const request = openingRequest();
  request.market.curve = curve;
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);

  const points = [{ years: 5, tenorYears: 25, volatility: 0.008 }];
  for (const dayCount of ["ACT/360", undefined]) {
    await press(page, "Find it from market data");
    await paste(page, "Expiry,Tenor,Normal vol (bp)\n5Y,25Y,80");
    if (!dayCount) await field(page, "dayCount").selectOption("");
    await field(page, "fit.meanReversion").fill("0.03");
    await expect(page.locator("dialog .lead")).toContainText("0.03");
    await press(page, "Use these values");
    const quotes = { instrument: "swaption", convention: "normal", points, ...overnight, dayCount };
    const fit = { kind: "hullWhite", stepped: true, meanReversion: 0.03 };
    const { model } = native({ version: 1, task: "calibrate", curve, quotes, fit });
    await expectDigits(page, "dirtyPrice", native({ ...request, model }).dirtyPrice);
  }
});

test("a simulation refuses a make-whole call that has a value, beside that call", async ({
  page,
}) => {
  const request = caseAbout("borrows cheaper than its make-whole rate");
  await page.goto(singleFile + linkTo({ ...request, method: { kind: "monteCarlo" } }));
  await expect(page.getByRole("alert")).toContainText("Make-whole call");
  await expect(page.locator(".fault")).toContainText("a simulation cannot find");
  await expect(field(page, "product.makeWhole.spread")).toHaveValue("15");
});
