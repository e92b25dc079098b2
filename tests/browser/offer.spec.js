import { native } from "../support.js";
import { linkTo } from "./site.js";
import {
  bondView,
  expect,
  expectDigits,
  field,
  figure,
  open,
  openingRequest,
  press,
  savedRequest,
  settled,
  singleFile,
  test,
  valueOn,
} from "./support.js";
import { counting, pagesOf, treasuryFile } from "./tasks.js";

const verdict = (page) => page.locator(".verdict .lead");

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 750 }, hasTouch: true });

  test("a deposit gets its answer from five fields, and the answer stays in view", async ({
    page,
  }) => {
    await page.goto(singleFile);
    const user = await counting(page);
    const typed = {
      "product.coupon": "5.00",
      "product.maturityDate": "10",
      "product.call.firstDate": "0.5",
      alternativeCoupon: "4.20",
      amount: "$25,000",
    };
    for (const [path, text] of Object.entries(typed)) {
      await expect(field(page, path)).toHaveAttribute("inputmode", "decimal");
      await field(page, path).fill(text);
      await settled(page);
      await expect(verdict(page)).toBeInViewport({ ratio: 1 });
      await expect(field(page, path)).toBeInViewport({ ratio: 1 });
    }
    expect(await user.actions()).toHaveLength(5);

    const { market, model } = openingRequest();
    const product = {
      kind: "fixedRate",
      issueDate: "2026-08-21",
      maturityDate: "2036-08-21",
      coupon: 0.05,
      couponsPerYear: 2,
      dayCount: "ACT/365F",
      calendar: { name: "usBanking", adjustment: "following" },
      settlementDays: 1,
      call: { firstDate: "2027-02-21", everyMonths: 1 },
    };
    const want = native({
      version: 1,
      task: "offer",
      market,
      product,
      model,
      alternativeCoupon: 0.042,
      amount: 25_000,
    });
    await expectDigits(page, "breakEvenCoupon", want.breakEvenCoupon);
    await expect(verdict(page)).toContainText(`needs ${(100 * want.breakEvenCoupon).toFixed(2)}%`);
    await expect(verdict(page)).toContainText(
      `pays 5.00%. Taking it leaves you $${Math.round(-want.advantage)} worse off`,
    );
    await expect(page.locator(".flip")).toContainText("would win at a volatility below");
    await expect(page.locator(".sparkline svg")).toHaveCount(6);

    await page.getByRole("contentinfo").scrollIntoViewIfNeeded();
    await expect(verdict(page)).toBeInViewport({ ratio: 1 });
    await expect(field(page, "assumed.volatility")).toBeInViewport();
  });

  test("no view or table is wider than the screen", async ({ page }) => {
    await page.goto(singleFile);
    await press(page, "Pin to compare");
    for (const view of ["Offer", "Bond", "Compare", "Portfolio", "Reinvestment", "Options"]) {
      await open(page, view);
      await expect(page.locator(".lead strong").first()).toBeVisible();
      await settled(page);
      const overflows = await page
        .locator("html, .table")
        .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
      expect(Math.max(...overflows), view).toBeLessThanOrEqual(0);
    }
  });
});

test("a Treasury file and two quoted agency bonds become a one-page comparison", async ({
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.goto(singleFile);
  const user = await counting(page);
  await page.locator(".toolbar input").setInputFiles(treasuryFile);
  await page.getByRole("dialog").locator("button.primary").click();
  await press(page, "Agency");
  for (const [rate, price] of [
    ["5.25", "99-16"],
    ["4.75", "$97.40"],
  ]) {
    await field(page, "product.coupon").fill(rate);
    await field(page, "quote.cleanPrice").fill(price);
    await press(page, "Pin to compare");
  }
  await press(page, "Compare 2 pinned");
  await expect(verdict(page)).toContainText("pays the most");
  await expect(page.locator(".plot > svg")).toHaveCount(2);
  await page.evaluate("window.print = () => {}");
  await press(page, "Print");
  expect(await user.actions()).toHaveLength(11);
  expect(await pagesOf(page)).toEqual({ A4: 1, Letter: 1 });

  const { market, model, bonds } = await savedRequest(page);
  expect([market.valuationDate, market.curve.points.at(-1).rate]).toEqual(["2026-08-14", 0.049]);
  expect(bonds.map(({ quote }) => quote.cleanPrice)).toEqual([99.5, 97.4]);
  for (const [index, { product, quote }] of bonds.entries()) {
    const want = native({ version: 1, task: "price", market, model, product, quote });
    await expectDigits(page, `bonds.${index}.optionAdjustedSpread`, want.optionAdjustedSpread);
  }
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".printed")).toContainText([
    /Valued on 14 Aug 2026. Rates: treasury.csv.*volatility of 1%/,
    /It pays 5.25%.*every 3 months/,
    /It pays 4.75%/,
  ]);
});

test("an offer, a bond and a note each print on one page, with two charts", async ({ page }) => {
  await page.goto(singleFile);
  for (const view of ["Offer", "Bond", "Structured notes"]) {
    await page.emulateMedia({ media: "screen" });
    await open(page, view);
    await expect(page.locator(".details > :is(.chart, .awaited) svg").nth(1)).toBeVisible();
    await settled(page);
    await page.emulateMedia({ media: "print" });
    await expect(page.locator(".chart:visible")).toHaveCount(2);
    expect(await pagesOf(page), view).toEqual({ A4: 1, Letter: 1 });
  }
});

test.describe("on another day", () => {
  test.use({ today: "2027-03-31" });

  test("each preset is a new issue of today, and keeps what was typed", async ({ page }) => {
    await page.goto(singleFile);
    await expect(field(page, "assumed.date")).toHaveValue("2027-03-31");
    await expect(
      page.getByRole("button", { name: "Sample: US Treasury, 21 Aug 2026" }),
    ).toBeVisible();
    await field(page, "product.coupon").fill("5 1/8");
    for (const preset of ["Agency", "Municipal", "Corporate", "Zero", "Deposit"]) {
      await press(page, preset);
      const request = await savedRequest(page);
      expect([request.product.issueDate, request.product.coupon ?? request.product.yield]).toEqual([
        "2027-03-31",
        0.05125,
      ]);
      await expectDigits(page, "advantage", native(request).advantage);
    }
    await field(page, "assumed.date").fill("4/15/27");
    expect((await savedRequest(page)).product).toMatchObject({
      issueDate: "2027-04-15",
      maturityDate: "2037-04-15",
      call: { firstDate: "2027-10-15" },
    });
  });
});

test("the three futures are the engine's, and the offer's link opens it", async ({ page }) => {
  await page.goto(singleFile);
  const request = { ...(await savedRequest(page)), amount: 80_000 };
  await page.goto("about:blank");
  await page.goto(singleFile + linkTo(request));
  const { futures } = native({ ...request, include: ["futures"] });
  const money = (sum) => `$${Math.round(sum).toLocaleString("en")}`;
  for (const [row, name] of [
    ["Interest in all", "interest"],
    ["A sale would fetch", "saleValue"],
  ])
    await expect(page.locator(".futures tr", { hasText: row }).locator("td")).toHaveText([
      row,
      ...futures.map((future) => money(future[name])),
    ]);
  await expect(page.getByText("Prices imply it. It is no forecast.")).toBeVisible();
});

test("the headline is the clean price, beside the quote", async ({ page }) => {
  const request = openingRequest();
  request.product = {
    kind: "fixedRate",
    issueDate: "2024-05-15",
    maturityDate: "2034-05-15",
    coupon: 0.05,
    couponsPerYear: 2,
    dayCount: "30/360",
    call: { firstDate: "2027-05-15", everyMonths: 3 },
  };
  await page.goto(singleFile + linkTo({ ...request, quote: { cleanPrice: 98.4 } }));
  const { cleanPrice } = native(request);
  const gap = `${Math.abs(cleanPrice - 98.4).toFixed(2)} ${cleanPrice > 98.4 ? "cheap" : "dear"}`;
  await expect(verdict(page)).toContainText(
    `worth ${cleanPrice.toFixed(2)} per 100. At 98.40 it is ${gap}.`,
  );

  await page.goto(
    singleFile +
      linkTo({
        ...request,
        market: { ...request.market, valuationDate: "2026-05-15" },
        product: { ...request.product, call: { firstDate: "2027-05-15", everyMonths: 6 } },
        quote: { cleanPrice: 100 },
      }),
  );
  await expect(page.getByText("The yield is 5.00% whenever it ends.")).toBeVisible();
});

test("numbers and dates are read as people type them, and unlikely ones are questioned", async ({
  page,
}) => {
  await page.goto(singleFile);
  for (const [path, text, want] of [
    ["quote.cleanPrice", "98-16", 98.5],
    ["quote.cleanPrice", "98-16+", 98.515625],
    ["quote.cleanPrice", "98 1/2", 98.5],
    ["quote.cleanPrice", "98¼", 98.25],
    ["quote.cleanPrice", "$98.40", 98.4],
    ["quote.cleanPrice", "98,125", 98.125],
    ["quote.cleanPrice", "98 1", "98 1"],
    ["quote.cleanPrice", "98-40", "98-40"],
    ["amount", "$250,000", 250_000],
    ["amount", "1,000", 1000],
    ["amount", "1 000", 1000],
    ["amount", "80k", 80_000],
    ["alternativeCoupon", "4,125", 0.04125],
    ["product.maturityDate", "3/15/34", "2034-03-15"],
    ["product.maturityDate", "4/3/34", "2034-03-04"],
    ["product.maturityDate", "Mar 5, 2034", "2034-03-05"],
    ["product.maturityDate", "18m", "2028-02-21"],
    ["product.maturityDate", "2/30/34", ""],
    ["product.maturityDate", "0.3", ""],
  ]) {
    await field(page, path).fill(text);
    expect(
      path.split(".").reduce((node, key) => node[key], await savedRequest(page)),
      text,
    ).toBe(want);
  }
  await field(page, "product.maturityDate").fill("4/3/34");
  await expect(field(page, "product.maturityDate")).toHaveAccessibleDescription(
    "Read as 4 Mar 2034.",
  );
  await field(page, "quote.cleanPrice").fill("984");
  await expect(field(page, "quote.cleanPrice")).toHaveAccessibleDescription(/Did you mean 98.4/);
  await field(page, "quote.cleanPrice").fill("");
  await field(page, "assumed.volatility").fill("20");
  await expect(field(page, "assumed.volatility")).toHaveAccessibleDescription(/about 1 is usual/);
});

test("a flat curve is drawn on an axis whose ticks differ, and a tooltip has every series", async ({
  page,
}) => {
  const request = openingRequest();
  request.market.curve = { kind: "flat", rate: 0.0001, compounding: "continuous" };
  await page.goto(singleFile + linkTo(request));
  const plot = page.locator(".chart", { hasText: "Forward" }).last().locator(".plot > svg");
  await expect(plot).toContainText(/0%.*0\.1%.*0\.2%/);
  await settled(page);
  await plot.hover({ position: { x: 48, y: 100 } });
  await plot.hover({ position: { x: 300, y: 200 } });
  await expect(plot).toContainText(/Forward.*: 0\.010%.*: 0\.010%/);
});

test("a floater has no offer to weigh, and stays the user's bond", async ({ page }) => {
  await page.goto(bondView);
  await field(page, "product.kind").selectOption("cappedFloater");
  const price = await valueOn(page, "dirtyPrice");
  await open(page, "Offer");
  await expect(page.getByText("no one rate to weigh")).toBeVisible();
  await expect(figure(page, "advantage")).toHaveCount(0);
  await open(page, "Bond");
  await expectDigits(page, "dirtyPrice", price);
});

test("rates of another day move terms, and leave typed dates, in the bond and in its pins", async ({
  page,
}) => {
  await page.goto(singleFile);
  await press(page, "Agency");
  await press(page, "Pin to compare");
  await field(page, "product.maturityDate").fill("3/21/34");
  await field(page, "product.call.firstDate").fill("3/21/27");
  await press(page, "Pin to compare");
  await open(page, "Compare");
  await page.locator(".toolbar input").setInputFiles(treasuryFile);
  await page.getByRole("dialog").locator("button.primary").click();
  const dated = {
    issueDate: "2026-03-21",
    maturityDate: "2034-03-21",
    call: { firstDate: "2027-03-21" },
  };
  expect((await savedRequest(page)).bonds.map(({ product }) => product)).toMatchObject([
    { issueDate: "2026-08-14", maturityDate: "2036-08-14", call: { firstDate: "2027-08-14" } },
    dated,
  ]);
  await settled(page);
  await expect(page.locator(".flag")).toHaveCount(0);
  await open(page, "Offer");
  expect((await savedRequest(page)).product).toMatchObject(dated);
});

test("a preset keeps what was typed in the bond view, and a seasoned zero's price has its accretion", async ({
  page,
}) => {
  await page.goto(singleFile);
  await open(page, "Bond");
  const typed = { coupon: "6.125", issueDate: "2020-03-15", maturityDate: "2034-03-15" };
  for (const [name, text] of Object.entries(typed)) await field(page, `product.${name}`).fill(text);
  await open(page, "Offer");
  await press(page, "Zero");
  const { market, model, product } = await savedRequest(page);
  expect(product).toMatchObject({
    yield: 0.06125,
    issueDate: typed.issueDate,
    maturityDate: typed.maturityDate,
  });
  await open(page, "Bond");
  const { dirtyPrice } = native({ version: 1, task: "price", market, model, product });
  await expect(verdict(page)).toContainText(`worth ${dirtyPrice.toFixed(2)} per 100`);
});
