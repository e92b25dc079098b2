// Reads figures out of docs/validation.md and computes them afresh, so that the page cannot drift.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { calibrate, importFile, price, run } from "callrisk";
import { caseAbout, dataFile, exampleMarket, exampleRequest, root } from "../support.js";

const read = (path) => readFileSync(join(root, path), "utf8");
const fixture = (name) => JSON.parse(read(`tests/fixtures/${name}.json`));
const task = (name, fields) => run({ version: 1, task: name, ...fields });
const changed = (request, part, fields) => ({
  ...request,
  [part]: { ...request[part], ...fields },
});

const page = read("docs/validation.md");
const NUMBER = String.raw`−?\d+(?:,\d{3})*(?:\.\d+)?(?:e-\d+)?`;
const numbersIn = (text) =>
  text.match(new RegExp(NUMBER, "g")).map((each) => each.replace("−", "-").replaceAll(",", ""));

/** The numbers in one cell of the row that starts with `label`. */
function cell(label, column = 2) {
  const row = page.split("\n").find((line) => line.startsWith(`| ${label}`));
  assert.ok(row, `No row starts with "${label}".`);
  return numbersIn(row.split("|")[column + 1]);
}

/** The numbers that stand for each # in `words`. */
function phrase(words) {
  const found = page.replace(/\s+/g, " ").match(words.replaceAll("#", `(${NUMBER})`));
  assert.ok(found, `The page does not say "${words}".`);
  return found.slice(1).flatMap(numbersIn);
}

function assertRoundsTo(printed, values) {
  const decimals = (index) => printed[index]?.split(".")[1]?.length ?? 0;
  assert.deepEqual(
    values.map((value, index) => value.toFixed(decimals(index))),
    printed,
  );
}

function assertWithin([bound], gaps) {
  const worst = Math.max(...gaps.map(Math.abs));
  assert.ok(gaps.length > 0 && worst <= Number(bound), `The worst gap is ${worst}, over ${bound}.`);
}

const [archive, listing] = [
  "ust_par_1990-2024_archive.csv",
  "tpex_international_bonds_2021-02_big5.csv",
].map(dataFile);

test("the callable zero of 2045, and its AR(1) estimate", { skip: !archive }, async () => {
  const file = readFileSync(archive);
  const { rows } = await importFile(file);
  assertRoundsTo(phrase("Each of # days"), [rows.length]);
  for (const [label, valuationDate, meanReversion, volatility] of [
    ["5.23% callable zero", "2016-10-31", 1.2877, 0.0015],
    ["The same on 2018-04-30", "2018-04-30", 0, 0.0021],
  ]) {
    const curve = { kind: "par", points: rows.find(({ date }) => date === valuationDate).points };
    const { dirtyPrice } = await price({
      market: { valuationDate, curve, credit: { hazardRate: 0.0178, recovery: 0.6 } },
      product: {
        kind: "zeroCoupon",
        issueDate: "2015-10-07",
        maturityDate: "2045-10-07",
        yield: 0.0523,
        call: { firstDate: "2020-10-07", everyMonths: 12 },
      },
      model: { kind: "hullWhite", meanReversion, volatility },
    });
    assertRoundsTo(cell(label), [dirtyPrice]);
  }
  const { meanReversion, volatility } = await task("estimateHullWhite", {
    series: (await importFile(file, { column: "3 Mo" })).rows,
    firstDate: "2009-01-01",
    lastDate: "2016-10-31",
  });
  assertRoundsTo(cell("AR(1)"), [meanReversion, volatility]);
});

test("Bloomberg's bond", async () => {
  const market = {
    valuationDate: "2007-10-19",
    dayCount: "ACT/ACT ISDA",
    curve: { kind: "flat", rate: 0.055, compounding: "semiannual" },
  };
  const product = {
    kind: "fixedRate",
    issueDate: "2004-09-16",
    maturityDate: "2012-09-15",
    coupon: 0.0465,
    couponsPerYear: 4,
    dayCount: "ACT/ACT ICMA",
    call: { firstDate: "2006-09-15", everyMonths: 3 },
  };
  const prices = [0, 0.01, 0.03, 0.06, 0.12].map(async (volatility) => {
    const model = { kind: "hullWhite", meanReversion: 0.03, volatility };
    return (await price({ market, product, model })).cleanPrice;
  });
  assertRoundsTo(cell("Bloomberg's"), await Promise.all(prices));
});

const quantLib = Object.assign(
  ...["", "-conventions", "-floating", "-swaptions"].map((part) => fixture(`quantlib${part}`)),
);
const under = (kind) => quantLib.withRights.filter(({ request }) => request.model.kind === kind);
const ofTerms = ["accruedInterest", "dirtyPrice", "yieldToMaturity"];
const ofFloaters = ["accruedInterest", "dirtyPrice"];

for (const [label, records, fields] of [
  ["Straight bonds", quantLib.straight, ["accruedInterest", "yieldToMaturity", "zSpread"]],
  ["Odd last periods", quantLib.oddLast, ofTerms],
  ["Ex-coupon", quantLib.exCoupon, ofTerms],
  ["One payment left", quantLib.finalPeriod, ofTerms],
  ["Overnight-swap curves", quantLib.overnightSwaps, ["dirtyPrice", "zSpread"]],
  ["Calls or puts under Hull-White", under("hullWhite"), ["cleanPrice"]],
  ["Calls or puts under Black-Karasinski", under("blackKarasinski"), ["cleanPrice"]],
  ["Term floaters", quantLib.termFloaters, ofFloaters],
  ["Overnight floaters", quantLib.overnightFloaters, ofFloaters],
  ["Bermudan swaptions", quantLib.bermudanSwaptions, ["optionValue"]],
  ["Caps and bond", [...quantLib.twoFactorCaps, ...quantLib.twoFactorBondOptions], ["dirtyPrice"]],
  ["The swaption formula", quantLib.twoFactorClosedForms, ["modelPrice"]],
  ["European swaptions", quantLib.twoFactorEuropeans, ["optionValue"]],
  ["Bermudans, by", quantLib.twoFactorBermudans, ["optionValue"]],
  ["Bermudans under Hull-White", quantLib.fittedBermudans, ["optionValue"]],
]) {
  test(`against QuantLib: ${label}`, async () => {
    const gaps = [];
    for (const record of records) {
      const result = await run(record.request);
      const ours = result.quotes?.[0] ?? result;
      gaps.push(...fields.map((field) => ours[field] - record[field]));
    }
    assertRoundsTo(cell(label, 1), [records.length]);
    assertWithin(cell(label), gaps);
  });
}

const zero = caseAbout("30-year callable zero");
const cap = { kind: "capFloor", right: "call", strike: 0.045, dayCount: "30/360" };

test("a capped floater is a floater less a cap", async () => {
  const [startDate, maturityDate, dayCount] = ["2021-04-15", "2026-01-15", "30/360"];
  const worth = async (product) => (await run({ ...zero, product })).dirtyPrice;
  const floater = (limits) => {
    const coupons = [{ kind: "floating", index: { kind: "term", dayCount }, ...limits }];
    const terms = { issueDate: startDate, maturityDate, couponsPerYear: 4, dayCount, coupons };
    return worth({ kind: "bond", ...terms });
  };
  const takenOff = (await floater({})) - (await floater({ cap: cap.strike }));
  const option = await worth({ ...cap, startDate, maturityDate, paymentsPerYear: 4 });
  assertWithin(phrase("less a cap to #"), [takenOff - option]);
});

test("the published reinvestment risks", async () => {
  const [tables, gaps] = [fixture("reinvestment-tables"), []];
  for (const table of [10, 11, 12]) {
    const request = caseAbout(`published table ${table}`);
    const rows = tables[request.process.kind];
    const { byYield } = await run({ ...request, yields: rows.map(([percent]) => percent / 100) });
    gaps.push(...rows.map(([, riskBp], index) => byYield[index].riskBp - riskBp));
  }
  assertWithin(cell(`${gaps.length} risks`), gaps);
});

test("the listing's fits and tests", { skip: !listing }, async () => {
  const bonds = (await importFile(readFileSync(listing))).rows;
  const fit = await task("fitLevy", { bonds, timeUnit: "observation" });
  const { adf, changePoint } = fit;
  assertRoundsTo(cell("AIC", 1), [fit.normal.aic, fit.nig.aic, fit.varianceGamma.aic]);
  assertRoundsTo(cell("Dickey-Fuller", 1), [adf.levels.statistic, adf.changes.statistic]);
  assertRoundsTo(cell("Change-point statistic"), [changePoint.levels.statistic]);
  const { pValue, pValueError } = changePoint.changes;
  assertRoundsTo(cell("Change-point p-value"), [pValue, pValueError]);

  const { observation, oneYearDispersion } = fit.annualVolatilities;
  const riskAt = async (sigma) =>
    (await run(changed(caseAbout("table 10, 4.00%"), "process", { sigma }))).riskBp;
  assertRoundsTo(phrase("volatility of #%. The same yields move #% .*? from # to # bp"), [
    100 * observation,
    100 * oneYearDispersion,
    await riskAt(observation),
    await riskAt(oneYearDispersion),
  ]);
});

test("the range accrual", async () => {
  const result = await run(exampleRequest("range-accrual"));
  const callable = [result.dirtyPrice, result.errorEstimate];
  const straight = [result.straightPrice, result.straightPriceError];
  assertRoundsTo(cell("Range accrual, callable"), callable);
  assertRoundsTo(cell("Range accrual, straight"), straight);
});

test("the target redemption note", async () => {
  const note = (terms) => run(changed(exampleRequest("target-redemption"), "product", terms));
  const { dirtyPrice, errorEstimate } = await note({});
  assertRoundsTo(cell("Target redemption"), [dirtyPrice, errorEstimate]);
  assertRoundsTo(cell("Target redemption", 3), [
    (await note({ fixingDays: 0 })).dirtyPrice,
    (await note({ fixing: "arrears" })).dirtyPrice,
  ]);
});

test("the snowball, on the paper's table and on its exponential curve", async () => {
  const request = exampleRequest("snowball");
  const onTable = await run(request);
  assertRoundsTo(cell("Snowball, callable"), [onTable.dirtyPrice]);
  assertRoundsTo(cell("Snowball, straight"), [onTable.straightPrice]);
  const curve = { kind: "exponential", amplitude: -0.01269, decay: 0.1475, longRate: 0.02761 };
  const onCurve = await run(changed(request, "market", { curve }));
  assertRoundsTo(cell("Snowball, callable", 3), [onCurve.dirtyPrice]);
  assertRoundsTo(cell("Snowball, straight", 3), [onCurve.straightPrice]);
});

test("the issuers' returns, and the exponential curve's R²", async () => {
  const requests = ["range-accrual", "target-redemption", "snowball"].map(exampleRequest);
  const results = await Promise.all(requests.map((request) => run(request)));
  assertRoundsTo(
    cell("Issuer's return"),
    results.map(({ issuerProfit }) => 100 * issuerProfit.totalReturn),
  );
  const { rSquared } = await task("fitCurve", { curve: requests[2].market.curve });
  assertRoundsTo(cell("R² of"), [rSquared]);
});

test("the fits to the papers' caps", async () => {
  const [twd, usd] = ["twd-2006", "usd-2005"].map(exampleMarket);
  const fit = { kind: "hullWhite" };
  const { model } = await calibrate({ curve: twd.market.curve, quotes: twd.caps, fit });
  assertRoundsTo(phrase("printed prices give #"), [model.volatility]);
  const { caplets } = await task("stripCaplets", { curve: usd.market.curve, quotes: usd.caps });
  const percents = caplets.slice(1, 4).map(({ value }) => 100 * value);
  assertRoundsTo(cell("Caplet volatilities"), percents);
});

test("the bounds on the callable zero", async () => {
  const { simulation } = await run({ ...zero, method: { kind: "monteCarlo", dualBound: {} } });
  const { lower, lowerError, upper, upperError } = simulation.bounds;
  const figures = [lower, lowerError, upper, upperError, (await run(zero)).dirtyPrice];
  assertRoundsTo(phrase("zero are # ± # and # ± #, .*? quadrature's #"), figures);
});

test("how often the 95% interval covers a cap's price", async () => {
  const terms = { startDate: "2022-01-15", maturityDate: "2031-01-15", paymentsPerYear: 2 };
  const request = { ...zero, product: { ...cap, ...terms } };
  const exact = (await run(request)).dirtyPrice;
  const [seeds, ...printed] = phrase("Over # seeds, .*? # times with Sobol points, and # with");
  const covered = async (sequence) => {
    let count = 0;
    for (let seed = 0; seed < Number(seeds); seed++) {
      const method = { kind: "monteCarlo", paths: 2048, seed, sequence };
      const { dirtyPrice, errorEstimate } = await run({ ...request, method });
      if (Math.abs(dirtyPrice - exact) < 1.96 * errorEstimate) count++;
    }
    return count;
  };
  assertRoundsTo(printed, [await covered("sobol"), await covered("pseudoRandom")]);
});
