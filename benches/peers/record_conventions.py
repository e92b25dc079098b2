"""Records QuantLib's calendars and market conventions in tests/fixtures/quantlib-conventions.json."""

import random

import QuantLib as ql
from recording import BASES, flat_curve, months, request_for, write

CALENDARS = {
    "usGovernmentBond": ql.UnitedStates(ql.UnitedStates.GovernmentBond),
    "usBanking": ql.UnitedStates(ql.UnitedStates.FederalReserve),
    "target": ql.TARGET(),
    "unitedKingdom": ql.UnitedKingdom(),
}
STILL = {"kind": "hullWhite", "meanReversion": 0, "volatility": 0}
choose = random.Random(2)


def holidays(calendar):
    """Each year's weekday holidays, as MM-DD."""
    days = lambda year: calendar.holidayList(ql.Date(1, 1, year), ql.Date(31, 12, year))
    return {year: " ".join(day.ISO()[5:] for day in days(year)) for year in range(1990, 2071)}


def any_date(first_year, last_year):
    return ql.Date(choose.randint(1, 27), choose.randint(1, 12), choose.randint(first_year, last_year))


def bond_of(index, odd_last=False, ex_days=0):
    """A bond's terms, and QuantLib's bond and day count for them. Every third has an odd first period too."""
    basis_name, per_year = list(BASES)[index % len(BASES)], choose.choice([1, 2, 2, 4])
    period, name = 12 // per_year, list(CALENDARS)[index % len(CALENDARS)]
    start, count = any_date(2022, 2023), choose.randint(3, 8) * per_year
    cycle = [start + months(period * each) for each in range(count + 1)]
    issue = start + (choose.randint(5, 60) if index % 3 == 0 else 0)
    coupon = choose.randint(8, 64) / 800
    product = {"coupon": coupon, "couponsPerYear": per_year, "dayCount": basis_name, "calendar": {"name": name}}
    maturity, last = cycle[-1], ql.Date()
    if odd_last:
        maturity, last = cycle[-1] - choose.randint(10, 70), cycle[-2 - index % 2]
        product["lastCouponDate" if index % 2 else "firstCouponDate"] = (last if index % 2 else cycle[1]).ISO()
    elif issue != start:
        product["firstCouponDate"] = cycle[1].ISO()
    if ex_days:
        product["exCouponDays"] = ex_days
    product.update(issueDate=issue.ISO(), maturityDate=maturity.ISO())
    schedule = ql.Schedule(
        issue, maturity, months(period), ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted,
        ql.DateGeneration.Forward, False, cycle[1], last,
    )  # fmt: skip
    basis = BASES[basis_name](schedule)
    # QuantLib's ex-coupon date is the first without the coupon, which is one business day after ours.
    ex_period = ql.Period(ex_days - 1, ql.Days) if ex_days else ql.Period()
    bond = ql.FixedRateBond(
        0, 100, schedule, [coupon], basis, ql.Unadjusted, 100, issue, ql.NullCalendar(),
        ex_period, CALENDARS[name], ql.Unadjusted, False,
    )  # fmt: skip
    return product, bond, basis, list(schedule)


def record(product, bond, basis, today, price):
    curve, quote = flat_curve(today, 0.04), ql.BondPrice(price, ql.BondPrice.Clean)
    bond.setPricingEngine(ql.DiscountingBondEngine(curve))
    dates_left = {flow.date() for flow in bond.cashflows() if flow.date() > today}
    rule = (basis, ql.Compounded if len(dates_left) > 1 else ql.Simple, product["couponsPerYear"])
    return {
        "request": request_for(today, 0.04, product, STILL, price),
        "accruedInterest": bond.accruedAmount(today),
        "dirtyPrice": bond.dirtyPrice(),
        "yieldToMaturity": ql.BondFunctions.bondYield(bond, quote, *rule, today, 1e-13),
    }


def odd_last_period(index):
    """Short and long by turns. Every fifth is valued within it."""
    product, bond, basis, dates = bond_of(index, odd_last=True)
    today = dates[-2] + 3 if index % 5 == 0 else dates[0] + choose.randint(3, 300)
    return record(product, bond, basis, today, 99.9 if index % 5 == 0 else choose.randint(92, 106))


def around_ex_coupon(index):
    """On the last day with the coupon, the first without it, and the last without it."""
    days = choose.choice([3, 5, 7, 10])
    product, bond, basis, dates = bond_of(index, ex_days=days)
    calendar = CALENDARS[product["calendar"]["name"]]
    today = calendar.advance(dates[1], -[days, days - 1, 1][index % 3], ql.Days)
    return record(product, bond, basis, today, choose.randint(92, 106))


def final_period(index):
    product, bond, basis, dates = bond_of(index)
    return record(product, bond, basis, dates[-1] - choose.randint(2, 85), choose.choice([60, 99.5, 99.95, 100.2]))


def overnight_swap_curve(index):
    """A bond on swaps that start today and are paid on unmoved dates, as a request's are."""
    product, bond, _, dates = bond_of(index)
    today, level = dates[0] + choose.randint(3, 300), choose.randint(-2, 20) / 400
    basis_name = "ACT/365F" if index % 4 == 3 else "ACT/360"
    ql.Settings.instance().evaluationDate = today
    rate = ql.OvernightIndex("overnight", 0, ql.USDCurrency(), ql.NullCalendar(), BASES[basis_name](None))
    terms = [1, 3, 6, 12, 18, 24, 36, 60, 84, 120]
    quotes = [(term, round(level + choose.randint(-8, 8) / 1e4 + term / 2e4, 6)) for term in terms]
    helpers = [ql.OISRateHelper(0, months(term), quote, rate, endOfMonth=True) for term, quote in quotes]
    curve = ql.PiecewiseLogLinearDiscount(today, helpers, ql.Actual365Fixed())
    bond.setPricingEngine(ql.DiscountingBondEngine(ql.YieldTermStructureHandle(curve)))
    points = [{"years": term / 12, "rate": quote} for term, quote in quotes]
    request, price = request_for(today, 0, product, STILL, 98), ql.BondPrice(98, ql.BondPrice.Clean)
    request["market"]["curve"] = {
        "kind": "swap", "deposits": points[:3], "swaps": points[3:], "paymentsPerYear": 1,
        "dayCount": basis_name, "interpolation": "flatForward",
    }  # fmt: skip
    continuous = (ql.Actual365Fixed(), ql.Continuous, ql.Annual)
    return {
        "request": request,
        "dirtyPrice": bond.dirtyPrice(),
        "zSpread": ql.BondFunctions.zSpread(bond, price, curve, *continuous, today, 1e-13),
    }


lists = {
    "oddLast": map(odd_last_period, range(21)),
    "exCoupon": map(around_ex_coupon, range(21)),
    "finalPeriod": map(final_period, range(14)),
    "overnightSwaps": map(overnight_swap_curve, range(12)),
    "calendars": ({"name": name, "holidays": holidays(each)} for name, each in CALENDARS.items()),
}
write("quantlib-conventions", lists)
