// Seeded requests for every task, valid and not.
import { caseAbout, cases, exampleMarket, exampleRequest } from "../support.js";

export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const uniform = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
  return { uniform, pick: (choices) => choices[Math.floor(uniform() * choices.length)] };
}

const day = (index) => new Date(Date.UTC(2015, 0, 1 + 9 * index)).toISOString().slice(0, 10);

/** At least one valid request of each task, small enough to run by the thousand. */
export function starts() {
  const { market, caps } = exampleMarket("usd-2005");
  const { curve } = market;
  const { uniform } = randomFrom(0);
  const series = Array.from({ length: 60 }, (_, index) => ({
    date: day(index),
    value: 0.03 + 0.01 * uniform(),
  }));
  const quotes = { ...caps, points: caps.points.slice(0, 3) };
  const swaptions = {
    instrument: "swaption",
    convention: "black",
    shift: 0.01,
    points: [1, 5].flatMap((years) =>
      [2, 7].map((tenorYears) => ({ years, tenorYears, volatility: 0.22 - 0.004 * tenorYears })),
    ),
  };
  const method = { kind: "monteCarlo", paths: 128, trainingPaths: 256, seed: 1 };
  const zero = exampleRequest("callable-zero");
  const notes = ["range-accrual", "target-redemption", "snowball"].map(exampleRequest);
  const hjm = caseAbout("two factors").model;
  const twoFactor = caseAbout("a callable steepener").model;
  const bare = ({ kind: _, ...model }) => model;
  const libor = notes[0].model;
  const models = [
    zero.model,
    { ...libor, skew: { kind: "displaced", displacement: 0.02 } },
    { ...libor, skew: { kind: "cev", exponent: 0.5, limit: 0.01 } },
    hjm,
    twoFactor,
  ];
  const cap = {
    kind: "capFloor",
    right: "put",
    startDate: "2006-07-14",
    maturityDate: "2009-07-14",
    strike: 0.04,
    paymentsPerYear: 2,
    dayCount: "ACT/360",
  };
  const replay = {
    task: "replay",
    curves: [0, 25, 50].map((index) => ({
      date: day(index),
      points: [{ years: 5, rate: series[index].value }],
    })),
    issueDate: day(1),
    years: 3,
    nonCallYears: 1,
    model: bare(zero.model),
  };
  const tasks = [
    replay,
    { ...replay, issueMonths: 4 },
    {
      task: "issuance",
      bonds: [8, 9, 20].map((index) => ({
        issueDate: day(index),
        currency: "USD",
        amount: 1e8,
        tenorYears: 30,
        yield: series[index].value,
        nonCallYears: 5,
        callEveryYears: 1,
      })),
      benchmark: series,
      lag: 2,
    },
    { ...zero, issue: { price: 100, fee: 0.005, amount: 1e6 } },
    ...cases
      .filter(({ expect }) => expect)
      .map(({ request }) =>
        request.method?.kind === "monteCarlo" ? { ...request, method } : request,
      ),
    ...notes.flatMap((note) =>
      models.map((model) => ({
        ...note,
        model,
        method,
        include: ["redemption", "expectedCoupons"],
      })),
    ),
    ...models.map((model) => ({
      task: "price",
      market,
      product: cap,
      model,
      method,
      include: ["sensitivities"],
    })),
    { task: "price", market, product: cap, model: hjm },
    { ...notes[2], method: { kind: "tree" } },
    {
      ...zero,
      model: { kind: "blackKarasinski", meanReversion: 0.03, volatility: 0.2 },
      method: { kind: "tree", stepsPerYear: 4 },
    },
    {
      ...zero,
      quote: { dirtyPrice: 90 },
      include: [
        "redemption",
        "exerciseBoundary",
        "sensitivities",
        "parRate",
        "impliedVolatility",
        "cashFlows",
      ],
    },
    {
      task: "portfolio",
      market: zero.market,
      model: zero.model,
      bonds: [{ id: "A", amount: 1e6, product: zero.product }],
    },
    {
      ...caseAbout("a quoted yield is to worst"),
      tax: { incomeRate: 0.37, capitalGainsRate: 0.2 },
    },
    { task: "curve", curve, years: [0.5, 7, 40] },
    { task: "comparableModels", market, model: zero.model },
    ...notes.map((note) => ({
      ...note,
      product: {
        ...note.product,
        call: { firstDate: "2009-02-10", everyMonths: 7, noticeDays: 40 },
        put: { dates: [{ date: "2010-05-05", price: 95 }] },
        calendar: { adjustment: "modifiedFollowing", holidays: ["2010-05-05"] },
        settlementDays: 2,
        fixingDays: 2,
        pastFixings: [{ date: "2003-01-01", value: 0.03 }],
      },
      model: zero.model,
      method,
      include: ["redemption", "cashFlows"],
    })),
    ...[zero.model, twoFactor].map((model) => ({
      ...caseAbout("a fixed callable"),
      market: { ...zero.market, swaptions },
      model,
      fitTo: "coterminalSwaptions",
      include: ["vegaByExpiry"],
    })),
    { task: "calibrate", curve, quotes: swaptions, fit: { kind: "twoFactorGaussian" } },
    { task: "calibrate", curve, quotes: swaptions, fit: { kind: "blackKarasinski" } },
    { task: "fitCurve", curve },
    { task: "quotes", curve, quotes },
    { task: "stripCaplets", curve, quotes },
    ...[
      { kind: "hullWhite" },
      { kind: "liborMarket", model: bare(libor) },
      { kind: "liborMarket", model: bare(models[2]) },
      {
        kind: "stochasticHjm",
        model: bare({ ...hjm, factors: hjm.factors.slice(0, 1) }),
        hold: ["rateWeight", "kappa", "v0", "rho", "sigma", "gamma", "alpha1"],
      },
    ].map((fit) => ({ task: "calibrate", curve, quotes, fit })),
    { task: "estimateHullWhite", series },
    { task: "fitLevy", observations: series },
    {
      task: "estimateCorrelation",
      curves: series.slice(0, 25).map(({ date, value }) => ({
        date,
        points: [
          { years: 1, rate: value },
          { years: 30, rate: 0.04 + 0.002 * uniform() },
        ],
      })),
    },
    ...notes.map(({ product, market, issue }) => ({
      task: "coupons",
      product,
      market,
      issue,
      fixings: [
        { date: "2003-01-01", value: 0.02 },
        { date: "2008-01-01", value: 0.06 },
      ],
    })),
    ...[zero.model, hjm].map((model) => ({
      task: "smile",
      curve,
      model,
      expiries: [2],
      strikeOffsets: [0, 0.01],
    })),
  ];
  return tasks.map((request) => ({ version: 1, ...request }));
}

const NUMBERS = [
  0,
  -1,
  1,
  2,
  1e-300,
  1e-9,
  -0.05,
  -0.19,
  0.19,
  0.49,
  0.999,
  3,
  12,
  100,
  1e9,
  1e308,
  Number.NaN,
  Number.POSITIVE_INFINITY,
];

function changed(value, { pick, uniform }) {
  if (uniform() < 0.06) return pick([undefined, null, "", [], {}, true]);
  if (typeof value === "number")
    return uniform() < 0.5 ? pick(NUMBERS) : value * pick([-1, 0.01, 0.5, 2, 5, 20]);
  if (Array.isArray(value))
    return pick([value.toReversed(), [...value, value[0]], value.slice(0, 1), value.slice(1)]);
  if (!/^\d{4}-\d\d-\d\d$/.test(value)) return value;
  const days = pick([1, -1, 45, 1826, -1826, 3652, -3651, -10_956, 25_567, 36_524]);
  return pick(
    [new Date(Date.parse(value) + 864e5 * days).toISOString().slice(0, 10), "2100-02-29"].slice(
      0,
      uniform() < 0.9 ? 1 : 2,
    ),
  );
}

/** One of `from`, with up to three values changed. */
export function generate(from, seed) {
  const random = randomFrom(seed);
  const request = structuredClone(from[seed % from.length]);
  for (let changes = random.pick([1, 1, 2, 3]); changes > 0; changes--) {
    let [parent, key] = [
      request,
      random.pick(Object.keys(request).filter((name) => name !== "task" && name !== "version")),
    ];
    while (
      Object.keys(Object(parent[key])).length > 0 &&
      typeof parent[key] === "object" &&
      random.uniform() < 0.9
    ) {
      parent = parent[key];
      key = random.pick(Object.keys(parent));
    }
    parent[key] = changed(parent[key], random);
  }
  return request;
}
