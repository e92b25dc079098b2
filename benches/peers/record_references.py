"""Records QuantLib's figures for varied bonds in tests/fixtures/quantlib.json. Run by `npm run references`."""

import random

import QuantLib as ql
from recording import BASES, flat_curve, months, request_for, write

ADJUSTMENTS = {
    "none": ql.Unadjusted,
    "following": ql.Following,
    "modifiedFollowing": ql.ModifiedFollowing,
    "preceding": ql.Preceding,
}
# A spread takes many prices, and the tree's time grows as the cube of its steps.
PRICE_STEPS, SPREAD_STEPS = 1200, 500
choose = random.Random(1)


def schedule_of(issue, maturity, per_year, first=None):
    return ql.Schedule(
        issue, maturity, months(12 // per_year), ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted,
        ql.DateGeneration.Backward, True, first or ql.Date(),
    )  # fmt: skip


def straight_bond(index):
    """Schedules, accrued interest, yields and Z-spreads, across the terms of a prospectus."""
    basis_name, per_year = list(BASES)[index % len(BASES)], choose.choice([1, 2, 4, 12])
    maturity = ql.Date(choose.randint(1, 27), choose.randint(1, 12), choose.randint(2028, 2034))
    # Under 30/360 QuantLib pays an uneven coupon at February's end, where real bonds pay the usual one.
    is_uneven = basis_name.startswith("30") and (maturity.month() - 2) % (12 // per_year) == 0
    if choose.random() < 0.5 and not is_uneven:
        maturity = ql.Date.endOfMonth(maturity)
    issue = ql.Date(1, 1, 2023) + choose.randint(0, 360)
    first = schedule_of(issue, maturity, per_year)[2] if index % 3 == 0 else None
    schedule = schedule_of(issue, maturity, per_year, first)
    basis, dates = BASES[basis_name](schedule), list(schedule)
    today = issue + choose.randint(3, 900)

    coupon, adjustment, lag = choose.randint(8, 64) / 800, choose.choice(list(ADJUSTMENTS)), choose.randint(0, 3)
    holidays = sorted(choose.sample(dates[1:], 2))
    calendar = ql.BespokeCalendar(str(index))
    for day in (ql.Saturday, ql.Sunday):
        calendar.addWeekend(day)
    for day in holidays:
        calendar.addHoliday(day)
    product = {
        "issueDate": issue.ISO(), "maturityDate": maturity.ISO(), "coupon": coupon, "couponsPerYear": per_year,
        "dayCount": basis_name, "settlementDays": lag,
        "calendar": {"adjustment": adjustment, "holidays": [day.ISO() for day in holidays]},
    }  # fmt: skip
    if first:
        product["firstCouponDate"] = first.ISO()
    periods = len(dates) - 1
    rates, faces = [coupon] * periods, [100.0] * periods
    if index % 4 == 1:
        rates[2:] = [coupon + 0.01] * (periods - 2)
        product["couponSteps"] = [{"date": dates[2].ISO(), "coupon": coupon + 0.01}]
    if index % 5 == 2:
        faces[1:] = [80.0] * (periods - 2) + [30.0]
        product["amortisation"] = [{"date": dates[1].ISO(), "amount": 20}, {"date": dates[-2].ISO(), "amount": 50}]

    def bond_paying(convention):
        leg = ql.FixedRateLeg(schedule, basis, faces, rates, convention, paymentCalendar=calendar)
        return ql.Bond(0, ql.NullCalendar(), issue, leg)

    # QuantLib times a yield to the adjusted payment dates. The street does not, so that uses a twin.
    bond, unadjusted = bond_paying(ADJUSTMENTS[adjustment]), bond_paying(ql.Unadjusted)
    curve, price = flat_curve(today, 0.04), choose.randint(90, 108)
    settlement = calendar.advance(today, lag, ql.Days) if lag else today
    quote = ql.BondPrice(price, ql.BondPrice.Clean)
    scale = 100 / unadjusted.notional(settlement + 1)
    coupons = [ql.as_coupon(flow) for flow in bond.cashflows() if ql.as_coupon(flow)]
    owed = [coupon for coupon in coupons if coupon.accrualEndDate() > settlement]
    continuous = (ql.Actual365Fixed(), ql.Continuous, ql.Annual)
    return {
        "request": request_for(today, 0.04, product, {"kind": "hullWhite", "meanReversion": 0, "volatility": 0}, price),
        "settlementDate": settlement.ISO(),
        "paymentDates": [coupon.date().ISO() for coupon in owed],
        "interest": [round(coupon.amount() * scale, 11) for coupon in owed],
        "accruedInterest": unadjusted.accruedAmount(settlement),
        "yieldToMaturity": ql.BondFunctions.bondYield(unadjusted, quote, basis, ql.Compounded, per_year, settlement, 1e-13),
        "zSpread": ql.BondFunctions.zSpread(bond, quote, curve.currentLink(), *continuous, settlement, 1e-13),
    }


def bond_with_rights(index):
    """Option-adjusted spreads and prices, on QuantLib's tree, under both short-rate models."""
    per_year, years = choose.choice([1, 2, 4]), choose.choice([5, 10, 15])
    issue = ql.Date(choose.randint(1, 27), choose.randint(1, 12), 2023)
    schedule = schedule_of(issue, issue + months(12 * years), per_year)
    today, rate = issue + choose.randint(0, 500), choose.randint(4, 12) / 200
    coupon, side = round(rate + choose.randint(-2, 6) / 400, 6), "put" if index % 5 == 4 else "call"
    dates, strike = list(schedule)[2 * per_year : -1], choose.choice([100, 100, 101.5])
    rights = ql.CallabilitySchedule()
    for date in dates:
        kind = ql.Callability.Call if side == "call" else ql.Callability.Put
        rights.append(ql.Callability(ql.BondPrice(strike, ql.BondPrice.Clean), kind, date))
    bond = ql.CallableFixedRateBond(0, 100, schedule, [coupon], BASES["30/360"](None), ql.Unadjusted, 100, issue, rights)

    curve, reversion = flat_curve(today, rate), choose.choice([0.01, 0.05, 0.15])
    if index % 2:
        kind, build, volatility = "blackKarasinski", ql.BlackKarasinski, choose.choice([0.1, 0.2, 0.35])
    else:
        kind, build, volatility = "hullWhite", ql.HullWhite, choose.choice([0.005, 0.01, 0.015])
    bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(build(curve, reversion, volatility), PRICE_STEPS))
    clean_price = bond.cleanPrice()
    bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(build(curve, reversion, volatility), SPREAD_STEPS))
    product = {
        "issueDate": issue.ISO(), "maturityDate": schedule.endDate().ISO(), "coupon": coupon,
        "couponsPerYear": per_year, "dayCount": "30/360",
        side: {"firstDate": dates[0].ISO(), "everyMonths": 12 // per_year, "price": strike},
    }  # fmt: skip
    price = round(clean_price - choose.randint(1, 4), 2)
    model = {"kind": kind, "meanReversion": reversion, "volatility": volatility}
    return {
        "request": request_for(today, rate, product, model, price),
        "cleanPrice": clean_price,
        "optionAdjustedSpread": bond.OAS(price, curve, ql.Actual365Fixed(), ql.Continuous, ql.Annual, today, 1e-8),
    }


write("quantlib", {"straight": map(straight_bond, range(42)), "withRights": map(bond_with_rights, range(24))})
