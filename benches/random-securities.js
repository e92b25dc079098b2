// Seeded bonds and notes of the kinds that people hold, each with a market and Hull-White's parameters.

/** @param {number} seed */
function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const uniform = () => {
    state = (state + 0x9e3779b9) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((again ^ (again >>> 15)) >>> 0) / 2 ** 32;
  };
  return {
    /** @param {number} share */
    chance: (share) => uniform() < share,
    /** To five decimals. @param {number} low @param {number} high */
    between: (low, high) => Math.round(1e5 * (low + (high - low) * uniform())) / 1e5,
    /** @template T @param {T[]} choices */
    pick: (choices) => /** @type {T} */ (choices[Math.floor(uniform() * choices.length)]),
  };
}

/** @typedef {ReturnType<typeof randomFrom>} Random */

/** @param {Random} random @param {string} valuationDate @param {number} level */
function market({ between, chance }, valuationDate, level) {
  const slope = between(-0.01, 0.02);
  const points = [0.25, 1, 2, 5, 10, 20, 31].map((years) => ({
    years,
    rate: level + slope * (0.6 - Math.exp(-years / 5)) + between(-0.0005, 0.0005),
  }));
  return {
    valuationDate,
    curve: { kind: "zero", compounding: "continuous", points },
    ...(chance(0.15) && { dayCount: "30/360" }),
    ...(chance(0.3) && { spread: between(0, 0.01) }),
    ...(chance(0.1) && { credit: { hazardRate: between(0.002, 0.02), recovery: 0.4 } }),
  };
}

/**
 * The request of one security. A quarter of the fixed bonds and zeros are valued just before their first call.
 * @param {number} seed @param {"fixed" | "daily" | "floating" | "note"} family @returns {any}
 */
export function randomSecurity(seed, family) {
  const random = randomFrom(seed);
  const { between, chance, pick } = random;
  const [month, day] = [pick([0, 1, 2, 4, 5, 7, 8, 10]), pick([1, 7, 15, 21, 28])];
  /** So many years and days from issue. @param {number} years */
  const date = (years, days = 0) =>
    new Date(Date.UTC(2024 + years, month, day + days)).toISOString().slice(0, 10);
  const isFixed = family === "fixed" || family === "daily";
  const years = pick(isFixed ? [3, 5, 7, 10, 10, 15, 20, 30] : [4, 5, 7, 10]);
  const nonCall = Math.min(pick([1, 1, 2, 3, 5, 10]), Math.floor(years / 2));
  const level = between(0.02, 0.06);
  const rate = level + between(-0.005, 0.015);
  const today = !isFixed
    ? date(0)
    : chance(0.25)
      ? date(nonCall, -pick([1, 3, 8, 18, 40]))
      : date(0, Math.floor(between(0, 1) * 365 * (nonCall + 1)));
  const life = { issueDate: date(0), maturityDate: date(years) };
  const periods = { couponsPerYear: pick([2, 4]), dayCount: "30/360" };
  const onCoupons = { firstDate: date(nonCall), everyMonths: pick([6, 12]) };

  const withKnownCoupons = () => {
    const call = {
      firstDate: date(nonCall),
      ...(family === "daily" ? { continuous: true } : { everyMonths: pick([3, 6, 12, 12, 120]) }),
      ...(chance(0.3) && { noticeDays: pick([5, 10, 30]) }),
      ...(chance(0.25) && { price: 102, priceSteps: [{ date: date(nonCall + 1), price: 100 }] }),
    };
    const put = { firstDate: date(nonCall + 1), everyMonths: 12, price: pick([97, 100]) };
    const rights = pick([{ call }, { call }, { call }, { call }, { call, put }, { put: call }]);
    const calendar = chance(0.25) && {
      calendar: { name: "usGovernmentBond", adjustment: pick(["following", "modifiedFollowing"]) },
    };
    const coupons = chance(0.2)
      ? { kind: "zeroCoupon", yield: rate }
      : { kind: "fixedRate", coupon: rate, ...periods, dayCount: pick(["30/360", "ACT/ACT"]) };
    return { ...coupons, ...life, ...rights, ...calendar };
  };
  const floating = () => {
    const index = pick([{ kind: "term" }, { kind: "overnight" }, { kind: "swap", years: 10 }]);
    const block = pick([
      { kind: "floating", index, margin: between(0, 0.01), floor: 0, cap: level + 0.02 },
      { kind: "floating", index, gearing: -1, margin: 2 * rate, floor: 0 },
      {
        kind: "digital",
        index: { kind: "term" },
        rate: rate + 0.02,
        lower: 0,
        upper: level + 0.01,
      },
    ]);
    const coupons = [{ kind: "fixed", rate, until: date(1) }, block];
    return { kind: "bond", ...life, ...periods, coupons, call: onCoupons };
  };
  const note = () => {
    const first = { periods: periods.couponsPerYear, fixed: rate + 0.01 };
    const [all, later] = [years, years - 1].map((count) => count * periods.couponsPerYear);
    const range = {
      periods: all,
      rate: rate + 0.02,
      lower: 0,
      upper: level + between(0.005, 0.02),
    };
    const kind = pick([
      { kind: "snowball", coupons: [first, { periods: later, spread: level }], call: onCoupons },
      { kind: "rangeAccrual", coupons: [range], call: onCoupons },
      {
        kind: "targetRedemption",
        fixing: "advance",
        target: 3 * rate,
        coupons: [first, { periods: later, strike: 3 * level, gearing: 2 }],
      },
    ]);
    return { ...kind, ...life, ...periods };
  };

  const volatility = between(0.004, 0.016);
  const steps = [2, 5, 30].map((untilYears) => ({
    untilYears,
    value: volatility * between(0.8, 1.2),
  }));
  return {
    version: 1,
    task: "price",
    market: market(random, today, level),
    product: isFixed ? withKnownCoupons() : family === "floating" ? floating() : note(),
    model: {
      kind: "hullWhite",
      meanReversion: pick([0, 0.01, 0.03, 0.03, 0.05, 0.1, 0.3]),
      volatility: chance(0.15) ? steps : volatility,
    },
  };
}
