import { serve } from "./site.js";
import {
  bondView,
  expect,
  expectAccessible,
  field,
  open,
  press,
  savedRequest,
  settled,
  singleFile,
  test,
} from "./support.js";
import { historyFile, treasuryFile } from "./tasks.js";

const openFile = (page, file) => page.locator(".toolbar > label input").setInputFiles(file);

const confirm = (page) => page.getByRole("dialog").locator("button.primary").click();

/** On a busy machine, Chromium may reload without waiting for the page's handler. */
async function reload(page) {
  await page.evaluate(() => dispatchEvent(new Event("beforeunload")));
  await page.reload();
}

test("every view keeps its inputs through the others, and through reloads", async ({ page }) => {
  await page.goto(singleFile);
  await press(page, "Pin to compare");
  const typed = {
    Offer: { "product.coupon": "5.35", alternativeCoupon: "4.3", amount: "70000" },
    Bond: { "product.call.everyMonths": "3", "model.volatility": "0.9" },
    Compare: { "bonds.0.name": "The bank’s", "bonds.0.quote.cleanPrice": "99.25" },
    Portfolio: { "assumed.volatility": "0.9" },
    Reinvestment: { "process.sigma": "17" },
    "Structured notes": { "issue.price": "101" },
    Options: { "product.strike": "4.9" },
    "Start here": { nonCallYears: "4" },
  };
  for (const [view, fields] of Object.entries(typed)) {
    await open(page, view);
    for (const [path, text] of Object.entries(fields)) await field(page, path).fill(text);
    await reload(page);
  }
  await open(page, "Portfolio");
  await page.getByRole("searchbox").fill("2048");
  await open(page, "Replay");
  await openFile(page, historyFile);
  await confirm(page);
  await field(page, "model.volatility").fill("0.7");
  await reload(page);
  await expect(field(page, "model.volatility")).toHaveValue("0.7");

  for (const [view, fields] of Object.entries(typed).reverse()) {
    await open(page, view);
    await reload(page);
    for (const [path, text] of Object.entries(fields))
      await expect(field(page, path), `${view} ${path}`).toHaveValue(text);
  }
  await open(page, "Portfolio");
  await expect(page.getByRole("searchbox")).toHaveValue("2048");
});

test("the views share one bond, curve and model, and a paper's note keeps its own market", async ({
  page,
}) => {
  await page.goto(singleFile);
  await field(page, "product.coupon").fill("5.6");
  await field(page, "product.call.firstDate").fill("2");
  await field(page, "assumed.volatility").fill("0.8");
  await openFile(page, treasuryFile);
  await confirm(page);
  const { market, model, product } = await savedRequest(page);
  expect(market.valuationDate).toBe("2026-08-14");
  for (const [view, shared] of [
    ["Bond", { market, model, product }],
    ["Portfolio", { market, model }],
    ["Options", { market, model }],
    ["Reinvestment", { yield: 0.056, horizonYears: 10, nonCallYears: 2, callEveryYears: 1 / 12 }],
  ]) {
    await open(page, view);
    expect(await savedRequest(page), view).toMatchObject(shared);
  }
  await open(page, "Structured notes");
  await expect(field(page, "assumed.date")).toHaveValue(/^2005/);
  await field(page, "assumed.date").fill("2005-07-01");
  await open(page, "Bond");
  expect(await savedRequest(page)).toMatchObject({ market, model, product });
});

test("Back undoes an edit, a preset and a change of view, and Forward does them again", async ({
  page,
}) => {
  await page.goto(singleFile);
  await field(page, "amount").fill("");
  await field(page, "amount").pressSequentially("40000");
  await field(page, "alternativeCoupon").fill("3.9");
  await press(page, "Zero");
  await open(page, "Bond");
  await page.goBack();
  await expect(field(page, "product.maturityDate")).toHaveValue("30");
  await page.goBack();
  await expect(field(page, "product.maturityDate")).toHaveValue("10");
  await page.reload();
  await page.goBack();
  await expect(field(page, "alternativeCoupon")).toHaveValue("4.4");
  await expect(field(page, "amount")).toHaveValue("40000");
  await page.goForward();
  await expect(field(page, "alternativeCoupon")).toHaveValue("3.9");
});

test("a lesson, a portfolio's row and another kind each leave the user's bond as it was", async ({
  page,
}) => {
  await page.goto(bondView);
  await field(page, "product.yield").fill("6.4");
  await field(page, "model.volatility").fill("0.5");
  const own = await savedRequest(page);

  await open(page, "Start here");
  await press(page, "Next");
  await press(page, "Open in the calculator");
  await field(page, "model.volatility").fill("1.9");
  await press(page, "Return to mine");
  expect(await savedRequest(page)).toEqual(own);

  await open(page, "Portfolio");
  await page.locator(".bonds .link").first().click();
  await press(page, "Return to mine");
  expect(await savedRequest(page)).toEqual(own);

  await field(page, "product.kind").selectOption("steepener");
  expect((await savedRequest(page)).model.factors.map(({ volatility }) => volatility)).toEqual([
    0.006, 0.0055,
  ]);
  await field(page, "product.kind").selectOption("snowball");
  await field(page, "product.kind").selectOption("zeroCoupon");
  expect(await savedRequest(page)).toEqual(own);
});

test("Open takes a list of bonds to the portfolio", async ({ page }) => {
  await page.goto(singleFile);
  const buffer = Buffer.from("Name,Coupon,Maturity,Price\nAcme,5.5,2031-06-15,101.25\n");
  await openFile(page, { name: "bonds.csv", mimeType: "text/csv", buffer });
  await confirm(page);
  await expect(page.getByRole("button", { name: "Acme" })).toBeVisible();
});

test("an element that is moved keeps its work", async ({ page }) => {
  await page.goto(`${(await serve()).origin}/wiki/examples/page.html`);
  await page.evaluate(() => {
    document.body.innerHTML = '<callrisk-calculator view="offer"></callrisk-calculator><div></div>';
  });
  await field(page, "amount").fill("123");
  await open(page, "Bond");
  await field(page, "product.coupon").fill("6.1");
  await page.evaluate(() => document.querySelector("div").append(document.body.firstChild));
  await expect(field(page, "product.coupon")).toHaveValue("6.1");
  await open(page, "Offer");
  await expect(field(page, "amount")).toHaveValue("123");
});

test("axe passes on every view, and on every dialog", async ({ page }) => {
  test.slow();
  await page.goto(singleFile);
  await press(page, "Pin to compare");
  const check = async (place) => {
    await settled(page);
    await expectAccessible(page, place);
  };
  const checkDialog = async (name) => {
    await check(name);
    await page.keyboard.press("Escape");
  };
  const seen = new Set();
  for (const view of await page.getByRole("navigation").getByRole("button").allTextContents()) {
    await open(page, view);
    await expect(page.locator("main :is(.lead, .standfirst)").first()).toBeVisible();
    await check(view);
    await page
      .locator(".inputs details")
      .evaluateAll((all) => all.map((each) => each.setAttribute("open", "")));
    await settled(page);
    for (const button of await page.locator("[aria-haspopup=dialog]").all()) {
      const name = await button.textContent();
      if (seen.has(name)) continue;
      seen.add(name);
      await button.click();
      await checkDialog(name);
    }
  }
  expect(seen.size).toBeGreaterThan(10);
  await openFile(page, treasuryFile);
  await expect(page.getByRole("dialog").locator("button.primary")).toBeVisible();
  await checkDialog("Open");
});

test("a preset in place of a paper's note returns to the user's rates", async ({ page }) => {
  await page.goto(singleFile);
  const own = await savedRequest(page);
  await open(page, "Bond");
  await field(page, "product.kind").selectOption("snowball");
  await open(page, "Offer");
  await press(page, "Deposit");
  expect(await savedRequest(page)).toEqual(own);
});
