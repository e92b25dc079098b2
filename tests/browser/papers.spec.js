// What the page has of each paper.
import { exampleMarket, exampleRequest, native } from "../support.js";
import { linkTo } from "./site.js";
import {
  downloaded,
  expect,
  expectAccessible,
  expectDigits,
  field,
  figure,
  paste,
  pickFile,
  press,
  savedRequest,
  settled,
  singleFile,
  test,
  unfold,
  valueOn,
} from "./support.js";
import { historyFile, monthEnds } from "./tasks.js";

const task = (name, fields) => native({ version: 1, task: name, ...fields });

test("the gallery sets each published figure beside the engine's, and opens its case", async ({
  page,
}) => {
  await page.goto(`${singleFile}#view=papers`);
  const zero = exampleRequest("callable-zero-2045");
  await expectDigits(
    page,
    "callableZero.tree",
    native({ ...zero, method: { kind: "tree" } }).dirtyPrice,
  );
  await expect(page.getByRole("row", { name: "Value by tree" })).toContainText("118.760");
  expect(await valueOn(page, "reinvestment.nig")).toBeCloseTo(150.472753, 4);
  expect(await valueOn(page, "snowball.value")).toBeCloseTo(88.569, 2);
  for (const limit of ["Hull-White limit", "Ho-Lee limit"]) {
    const [closedForm, ours] = await page
      .getByRole("row", { name: limit })
      .locator("td:not(:first-child)")
      .allTextContents();
    expect(ours).toBe(closedForm);
  }
  for (let place = 0; place < 6; place++) {
    await page.getByRole("button", { name: "Open this case" }).nth(place).click();
    await expect(page.locator(".verdict .lead strong").first()).toBeVisible();
    if (place === 0) expect(await savedRequest(page)).toEqual(zero);
    await press(page, "Papers");
  }
});

test("the zero's tree and least squares converge, and its credit and yield are swept", async ({
  page,
}) => {
  const zero = exampleRequest("callable-zero");
  zero.market.credit = { hazardRate: 0.02, recovery: 0.6 };
  await page.goto(singleFile + linkTo(zero));
  await unfold(page, "The tree beside least squares");
  await expect(page.getByRole("heading", { name: "from the quadrature" })).toHaveCount(2);
  const exact = await valueOn(page, "methods.quadrature");
  expect(Math.abs((await valueOn(page, "methods.tree")) - exact)).toBeLessThan(1e-3);
  expect(Math.abs((await valueOn(page, "methods.monteCarlo")) - exact)).toBeLessThan(0.1);

  await unfold(page, "What if the market were different");
  const [low, high] = [0, 1].map((recovery) => {
    const market = { ...zero.market, credit: { hazardRate: 0.02, recovery } };
    return native({ ...zero, market }).dirtyPrice.toFixed(2);
  });
  await expect(page.getByRole("heading", { name: /^Recovery/ })).toContainText(`${low} to ${high}`);
});

test("a past month's value rests on the yields up to that month", async ({ page }) => {
  const zero = exampleRequest("callable-zero");
  Object.assign(zero.product, { issueDate: "2005-01-15", maturityDate: "2025-01-15" });
  zero.product.call.firstDate = "2012-01-15";
  zero.market.valuationDate = "2011-10-31";
  await page.goto(singleFile + linkTo(zero));
  await unfold(page, "Month by month");
  await press(page, "Load a history");
  await pickFile(page, historyFile);
  await press(page, "Use this history");
  await field(page, "firstDate").fill("2000-01-01");
  await expect(page.getByRole("heading", { name: "Over 3 months" })).toBeVisible();
  await settled(page);
  const [, , november] = (await downloaded(page, "Export as CSV")).trim().split(/\r?\n/);

  const known = monthEnds.slice(0, -1).map(({ date, percent }) => ({ date, value: percent / 100 }));
  const { model } = task("estimateHullWhite", { series: known.slice(1) });
  const { date, value: rate } = known.at(-1);
  const curve = { kind: "par", points: [0.25, 1, 10, 30].map((years) => ({ years, rate })) };
  const want = native({ ...zero, model, market: { ...zero.market, valuationDate: date, curve } });
  expect(november.split(",")[0]).toBe("2011-11-30");
  expect(Number(november.split(",")[3])).toBeCloseTo(want.dirtyPrice, 6);
});

test("the weight of the rate is fitted to a smile that it made", async ({ page }) => {
  await page.goto(`${singleFile}#view=options`);
  await expect(page.locator('[data-chart="rateShare"]')).toContainText("100% from the rate");
  const { market, model } = await savedRequest(page);
  const { smiles } = task("smile", {
    curve: market.curve,
    model: { ...model, rateWeight: 15 },
    expiries: [1, 3],
    strikeOffsets: [-0.01, 0, 0.01],
  });
  const rows = smiles.flatMap(({ expiry, points }) =>
    points.map((each) => `${expiry},${100 * each.strike},${1e4 * each.normalVolatility}`),
  );
  await press(page, "Find it from market data");
  await paste(page, ["Caplet expiry,Strike (%),Normal volatility (bp)", ...rows].join("\n"));
  await expect(page.getByRole("heading", { name: /misses by up to 0\.[0-2] bp/ })).toBeVisible();
  await page.getByRole("dialog").locator("button.primary").click();
  expect(Math.abs((await savedRequest(page)).model.rateWeight - 15)).toBeLessThan(1.5);
});

test("the market model's matrix, rank and regression reach the request", async ({ page }) => {
  const note = exampleRequest("target-redemption");
  await page.goto(singleFile + linkTo({ ...note, method: { kind: "monteCarlo", paths: 1024 } }));
  await unfold(page, "Model and method");
  await press(page, "Correlation by matrix");
  await press(page, "See or edit the matrix");
  await field(page, "model.correlation.rows.1.0").fill("0.8");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await field(page, "model.factorTolerance").fill("0.5");
  await field(page, "method.degree").fill("2");
  const request = await savedRequest(page);
  expect(request.model.correlation.rows[0][1]).toBe(0.8);
  expect([request.model.factors, request.model.factorTolerance]).toEqual([undefined, 0.5]);
  expect(request.method.degree).toBe(2);
  const result = native(request);
  await expectDigits(page, "issuerProfit.totalReturn", result.issuerProfit.totalReturn);

  const before = await valueOn(page, "path.presentValue");
  await page.locator('[data-chart="path"]').getByRole("slider").nth(1).press("End");
  await expect(figure(page, "path.presentValue")).not.toHaveAttribute("data-value", `${before}`);
});

test("the snowball's model is fitted to its paper's caplets, and its curve has an R²", async ({
  page,
}) => {
  await page.goto(singleFile + linkTo(exampleRequest("snowball")));
  await expect(page.getByRole("heading", { name: "The issuer makes 12.9%" })).toBeVisible();
  await unfold(page, "Model and method");
  await press(page, "Find it from market data");
  await press(page, "TWD caplets of 2006");
  await page.getByRole("dialog").locator("button.primary").click();
  const { market, caplets } = exampleMarket("twd-2006");
  const fit = task("calibrate", {
    curve: market.curve,
    quotes: caplets,
    fit: { kind: "hullWhite" },
  });
  expect((await savedRequest(page)).model.volatility).toBeCloseTo(fit.model.volatility, 6);
  await unfold(page, "Interest rates");
  await press(page, "Smooth");
  await expect(page.getByRole("dialog")).toContainText("R² is 0.9940");
});

test("a listing's issues, gaps and yields are set beside a Treasury series", async ({ page }) => {
  await page.goto(`${singleFile}#view=reinvestment`);
  await press(page, "Statistics of a listing");
  const bonds = [10, 12, 20, 30].map(
    (day, place) =>
      `B${place},2020-01-${day},2050-01-${day},0,${4 + place / 10},2025-01-${day},100`,
  );
  await paste(
    page,
    ["Name,Issue date,Maturity,Coupon,Yield,Call date,Amount", ...bonds].join("\n"),
  );
  await expect(page.getByRole("heading", { name: "2020 has the most issues" })).toBeVisible();
  await expect(page.getByRole("heading", { name: "within 8 days half the time" })).toBeVisible();
  await press(page, "Add a Treasury series");
  const days = Array.from({ length: 31 }, (_, day) => `2020-01-${`${day + 1}`.padStart(2, "0")}`);
  await page
    .getByRole("textbox", { name: "paste cells" })
    .last()
    .fill(
      ["DATE,DGS30", ...days.map((date, day) => `${date},${(2 + day / 100).toFixed(2)}`)].join(
        "\n",
      ),
    );
  await press(page, "Use this series");
  // The means are 4.15%, and 2.12% five days earlier.
  await expect(page.getByRole("heading", { name: "203 bp more than the Treasury" })).toBeVisible();
});

test("a seasoned note's headline adds up, and its path starts from its own coupon", async ({
  page,
}) => {
  const note = exampleRequest("snowball");
  const valueFrom = async (currentCoupon) => {
    const market = { ...note.market, valuationDate: "2011-04-15" };
    const request = { ...note, market, product: { ...note.product, currentCoupon } };
    await page.goto(singleFile + linkTo(request));
    const { dirtyPrice } = native(request);
    await expect(page.locator(".lead").first()).toContainText(`that is ${dirtyPrice.toFixed(2)}`);
    await expect(page.locator(".handles input")).toHaveCount(5);
    await settled(page);
    return valueOn(page, "path.presentValue");
  };
  // Each of the 20 quarters that are left pays 2 points a year more, or about 9.5 today.
  const [low, high] = [await valueFrom(0.04), await valueFrom(0.06)];
  expect(Math.abs(high - low - 9.5)).toBeLessThan(0.3);
});
