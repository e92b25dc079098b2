"""Records QuantLib's figures for floaters in tests/fixtures/quantlib-floating.json. Run by `npm run references`."""

import random

import QuantLib as ql
from recording import BASES, flat_curve, months, write

CALENDARS = {"target": ql.TARGET(), "usGovernmentBond": ql.UnitedStates(ql.UnitedStates.GovernmentBond)}
MODEL = {"kind": "hullWhite", "meanReversion": 0.03, "volatility": 0.01}
choose = random.Random(3)


def schedule_of(issue, years, per_year):
    backward = ql.DateGeneration.Backward
    return ql.Schedule(
        issue, issue + months(12 * years), months(12 // per_year), ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted,
        backward, False,
    )  # fmt: skip


def on_business_days(calendar, years, per_year):
    """QuantLib's indexes move their dates off holidays, so the bond's dates are chosen to need no move."""
    while True:
        schedule = schedule_of(ql.Date(choose.randint(1, 27), choose.randint(1, 12), choose.randint(2021, 2025)), years, per_year)
        if all(calendar.isBusinessDay(date) for date in schedule):
            return schedule


def sloped_curve(today):
    """Zero rates in a straight line, for QuantLib and for a request."""
    short, long = choose.randint(0, 20) / 400, choose.randint(8, 24) / 400
    ql.Settings.instance().evaluationDate = today
    dates, rates = [today, today + 1, today + 3650], [short, short, long]
    curve = ql.YieldTermStructureHandle(ql.ZeroCurve(dates, rates, ql.Actual365Fixed()))
    points = [{"years": 1 / 365, "rate": short}, {"years": 10, "rate": long}]
    return curve, {"kind": "zero", "compounding": "continuous", "points": points}


def request_of(today, market, schedule, per_year, basis_name, block, model, **terms):
    product = {
        "kind": "bond", "issueDate": schedule.startDate().ISO(), "maturityDate": schedule.endDate().ISO(),
        "couponsPerYear": per_year, "dayCount": basis_name, "coupons": [{"kind": "floating", **block}], **terms,
    }  # fmt: skip
    market = {"valuationDate": today.ISO(), **market}
    return {"version": 1, "task": "price", "market": market, "product": product, "model": model}


def floater(number, is_overnight):
    """In mid-life, forecast on one curve and discounted on another."""
    name = list(CALENDARS)[number % 2]
    calendar, per_year, basis_name = CALENDARS[name], choose.choice([2, 4]), choose.choice(["ACT/360", "ACT/365F"])
    schedule, basis = on_business_days(calendar, choose.choice([2, 3]), per_year), BASES[basis_name](None)
    dates, lag = list(schedule), [0, 2, 5][number % 3]
    today = calendar.adjust(dates[1] + choose.randint(5, 70))
    (discount, own), (forecast, named) = sloped_curve(today), sloped_curve(today)
    margin, gearing, settlement_days = choose.randint(0, 20) / 1e3, choose.choice([1, 1, 1.5]), choose.randint(0, 2)
    terms = {"dayCount": basis_name, "curve": "index"}
    if is_overnight:
        is_shifted = number % 4 > 1
        index = ql.OvernightIndex(f"overnight{number}", 0, ql.USDCurrency(), calendar, basis, forecast)
        terms |= {"kind": "overnight", "lookbackDays": lag, "observationShift": is_shifted}
        days = calendar.businessDayList(calendar.advance(dates[1], -lag, ql.Days), today - 1)
        leg = ql.OvernightLeg(
            [100], schedule, index, basis, ql.Unadjusted, [gearing], [margin], lookbackDays=lag, applyObservationShift=is_shifted
        )
    else:
        term = months(12 // per_year)
        index = ql.IborIndex(f"term{number}", term, lag, ql.EURCurrency(), calendar, ql.Unadjusted, False, basis, forecast)
        terms |= {"kind": "term", "fixingDays": lag}
        days = [calendar.advance(dates[1], -lag, ql.Days)]
        leg = ql.IborLeg([100], schedule, index, basis, ql.Unadjusted, [lag], [gearing], [margin])
    fixings = [{"date": day.ISO(), "value": choose.randint(380, 440) / 1e4} for day in days]
    index.addFixings(list(days), [fixing["value"] for fixing in fixings])
    bond = ql.Bond(settlement_days, calendar, dates[0], leg)
    bond.setPricingEngine(ql.DiscountingBondEngine(discount))
    # QuantLib leaves out the convexity of a rate that is paid some days after it is known.
    model = MODEL | {"volatility": 0} if is_overnight and lag else MODEL
    request = request_of(
        today, {"curve": own, "curves": {"index": named}}, schedule, per_year, basis_name,
        {"index": terms, "margin": margin, "gearing": gearing}, model,
        calendar={"name": name}, settlementDays=settlement_days, pastFixings=fixings,
    )  # fmt: skip
    return {"request": request, "dirtyPrice": bond.dirtyPrice(), "accruedInterest": bond.accruedAmount()}


def bermudan_swaption(number):
    """To call a bond that pays 2L − K is to pay K for L. To call one that pays 2K − L is to receive it, twice."""
    per_year, years, is_payer = choose.choice([1, 2, 4]), choose.choice([5, 10]), number % 2 == 0
    today, rate = ql.Date(choose.randint(1, 27), choose.randint(1, 12), 2024), choose.randint(4, 10) / 200
    strike, reversion, volatility = rate + choose.randint(-2, 2) / 400, choose.choice([0.01, 0.1]), choose.choice([0.006, 0.012])
    curve, schedule, basis = flat_curve(today, rate), schedule_of(today, years, per_year), ql.Actual360()
    index = ql.IborIndex("rate", months(12 // per_year), 0, ql.USDCurrency(), ql.NullCalendar(), ql.Unadjusted, False, basis, curve)
    later = schedule_of(today + months(12), years - 1, per_year)
    side = ql.Swap.Payer if is_payer else ql.Swap.Receiver
    swap = ql.VanillaSwap(side, 100 if is_payer else 200, later, strike, basis, later, index, 0, basis)
    swaption = ql.Swaption(swap, ql.BermudanExercise(list(later)[:-1]))
    swaption.setPricingEngine(ql.FdHullWhiteSwaptionEngine(ql.HullWhite(curve, reversion, volatility), 2000, 1600))
    block = {"index": {"kind": "term"}, "gearing": 2 if is_payer else -1, "margin": round(-strike if is_payer else 2 * strike, 6)}
    request = request_of(
        today, {"curve": {"kind": "flat", "rate": rate, "compounding": "continuous"}}, schedule, per_year, "ACT/360", block,
        {"kind": "hullWhite", "meanReversion": reversion, "volatility": volatility},
        call={"firstDate": later.startDate().ISO(), "everyMonths": 12 // per_year},
    )  # fmt: skip
    return {"request": request, "optionValue": swaption.NPV()}


lists = {
    "termFloaters": (floater(number, False) for number in range(12)),
    "overnightFloaters": (floater(number, True) for number in range(12)),
    "bermudanSwaptions": map(bermudan_swaption, range(8)),
}
write("quantlib-floating", lists)
