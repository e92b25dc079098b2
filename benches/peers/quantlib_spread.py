"""Times QuantLib's spread and duration of a ten-year quarterly callable, on a tree of 200 steps, and prints them as JSON."""

import json

import QuantLib as ql
from timing import measure

TODAY, FIRST_CALL, MATURITY = (ql.Date(15, 1, year) for year in (2021, 2022, 2031))
BASIS = ql.Thirty360(ql.Thirty360.BondBasis)
RATE, COUPON, QUOTE = 0.04, 0.045, 97.5


def every(months, start):
    period, rule = ql.Period(months, ql.Months), ql.DateGeneration.Backward
    return ql.Schedule(start, MATURITY, period, ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, rule, False)


ql.Settings.instance().evaluationDate = TODAY
curve = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, RATE, BASIS, ql.Continuous))
calls = ql.CallabilitySchedule()
for date in list(every(3, FIRST_CALL))[:-1]:
    calls.append(ql.Callability(ql.BondPrice(100, ql.BondPrice.Clean), ql.Callability.Call, date))
bond = ql.CallableFixedRateBond(0, 100, every(6, TODAY), [COUPON], BASIS, ql.Unadjusted, 100, TODAY, calls)
bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(ql.HullWhite(curve, 0.03, 0.01), 200))


def spread_and_duration():
    convention = (curve, BASIS, ql.Continuous, ql.NoFrequency)
    spread = bond.OAS(QUOTE, *convention)
    return {"spread": spread, "duration": bond.effectiveDuration(spread, *convention)}


timed = measure("tree, 200 steps", spread_and_duration)
print(json.dumps({"version": ql.__version__, "milliseconds": timed["milliseconds"], **timed["price"]}))
