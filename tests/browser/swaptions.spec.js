import axe from "axe-core";
import { native } from "../support.js";
import { linkTo } from "./site.js";
import {
  bondView,
  chartData,
  expect,
  expectDigits,
  field,
  figure,
  open,
  openingRequest,
  paste,
  press,
  savedRequest,
  singleFile,
  test,
  unfold,
} from "./support.js";

const GRID = "expiry,1Y,5Y\n1Y,95,90\n5Y,88,84";

const swaptions = {
  instrument: "swaption",
  convention: "normal",
  paymentsPerYear: 1,
  dayCount: "ACT/360",
  points: [
    { years: 1, tenorYears: 1, volatility: 0.0095 },
    { years: 1, tenorYears: 5, volatility: 0.009 },
    { years: 5, tenorYears: 1, volatility: 0.0088 },
    { years: 5, tenorYears: 5, volatility: 0.0084 },
  ],
};

/** Short, so that it is simulated in a moment. */
function typedRequest() {
  const product = {
    kind: "fixedRate",
    issueDate: "2026-08-21",
    maturityDate: "2031-08-21",
    coupon: 0.05,
    couponsPerYear: 1,
    dayCount: "30/360",
    call: { firstDate: "2028-08-21", everyMonths: 12 },
  };
  return { ...openingRequest(), product };
}

function fittedRequest(quotes = swaptions) {
  const request = typedRequest();
  const market = { ...request.market, swaptions: quotes };
  return { ...request, market, fitTo: "coterminalSwaptions" };
}

test("an unlabelled grid is asked about, and then values the bond in one step", async ({
  page,
}) => {
  await page.goto(singleFile + linkTo(typedRequest()));
  await press(page, "Load swaptions");
  await paste(page, GRID);
  await expect(page.getByRole("alert")).toContainText("does not say which volatilities");
  await expect(page.getByRole("button", { name: "Value on these quotes" })).toHaveCount(0);
  await press(page, "Normal (Bachelier)");
  await press(page, "Value on these quotes");

  const request = fittedRequest();
  const want = native({ ...request, include: ["vegaByExpiry"] });
  await expectDigits(page, "dirtyPrice", want.dirtyPrice);
  await expectDigits(page, "fit.rootMeanSquareMiss", want.fit.rootMeanSquareMiss);
  await expect(field(page, "model.volatility")).toHaveCount(0);
  expect(await savedRequest(page)).toEqual(request);

  const cells = (name) => page.getByRole("region", { name }).getByRole("cell");
  await expect(cells("peak at 1Y × 1Y")).toHaveText(["95.0", "90.0", "88.0", "84.0"]);
  const { curve } = request.market;
  const fit = { kind: "hullWhite" };
  const { quotes } = native({
    version: 1,
    task: "calibrate",
    curve,
    quotes: swaptions,
    fit,
    weighting: "volatility",
  });
  const written = (value, digits) =>
    value
      .toFixed(digits)
      .replace(/^-(?=[0.]*$)/, "")
      .replace("-", "−");
  await expect(cells("misses the whole grid")).toHaveText(
    quotes.map(({ miss }) => written(1e4 * miss, 1)),
  );
  await unfold(page, "vega by expiry");
  expect(Object.values(await chartData(page, "matters most"))).toEqual(
    want.vegaByExpiry.map(({ vega }) => written(vega, 4)),
  );
  await page.evaluate(axe.source);
  expect((await page.evaluate(() => globalThis.axe.run())).violations).toEqual([]);

  await press(page, "Type a volatility instead");
  await expect(field(page, "model.volatility")).toHaveValue("1");
  await expectDigits(page, "dirtyPrice", native(typedRequest()).dirtyPrice);
});

test("the fit pauses under a model that cannot have it, and a bad quote is named", async ({
  page,
}) => {
  await page.goto(singleFile + linkTo(fittedRequest()));
  await unfold(page, "Model and method");
  await field(page, "model.kind").selectOption("stochasticHjm");
  await expect(page.getByText("This model cannot be fitted")).toBeVisible();
  await field(page, "model.kind").selectOption("twoFactorGaussian");
  await expect(field(page, "method.kind").locator("option")).toHaveText([
    "Quadrature",
    "Simulation",
  ]);
  const request = await savedRequest(page);
  expect(request.fitTo).toBe("coterminalSwaptions");
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);

  const points = swaptions.points.with(1, { years: 1, tenorYears: 5, volatility: -0.009 });
  await page.goto("about:blank");
  await page.goto(singleFile + linkTo(fittedRequest({ ...swaptions, points })));
  await expect(page.locator(".fault")).toContainText("The 1Y × 5Y quote: Enter a value from");
});

test("a portfolio is valued on the sample grid, and says so", async ({ page }) => {
  await page.goto(bondView);
  await open(page, "Portfolio");
  await press(page, "Load swaptions");
  await press(page, "invented sample");
  await expect(page.locator(".answer")).toContainText("rests on an invented sample");
  await expect(page.getByRole("columnheader", { name: "Miss of swaptions" })).toBeVisible();
  await expect(figure(page, "modelRange")).toHaveAttribute("data-value", "waiting");
});

test.describe("when the browser is idle", () => {
  test.use({ idles: true });

  test("the range is that of the comparable models, and goes with an edit", async ({ page }) => {
    for (const request of [typedRequest(), fittedRequest()]) {
      await page.goto("about:blank");
      await page.goto(singleFile + linkTo(request));
      const { market, model } = request;
      const shapes = (model) =>
        native({ version: 1, task: "comparableModels", market, model }).models;
      // On a grid, another kind's request gives Hull-White's best shape.
      const best = request.fitTo
        ? shapes(shapes(model).find(({ kind }) => kind !== model.kind))
        : [];
      const models = [model, ...shapes(model), ...best.filter(({ kind }) => kind === model.kind)];
      const values = models.map((each) => native({ ...request, model: each }).dirtyPrice);
      await expectDigits(page, "modelRange.low", Math.min(...values));
      await expectDigits(page, "modelRange.high", Math.max(...values));
    }
    await field(page, "product.coupon").fill("6");
    expect(await figure(page, "modelRange").getAttribute("data-value")).toBe("computing");
    expect(await figure(page, "modelRange.low").count()).toBe(0);
  });
});
