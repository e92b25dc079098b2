"""Times QuantLib on the benchmark bond, and prints each setting's price and milliseconds as JSON."""

import json

import QuantLib as ql
from timing import measure

TODAY, MATURITY = ql.Date(15, 1, 2021), ql.Date(15, 1, 2051)
BASIS = ql.Thirty360(ql.Thirty360.BondBasis)
CALENDAR = ql.NullCalendar()
YEAR = ql.Period(1, ql.Years)
COUPON = 0.045

ql.Settings.instance().evaluationDate = TODAY
curve = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.04, BASIS, ql.Continuous))
model = ql.HullWhite(curve, 0.03, 0.01)
schedule = ql.Schedule(
    TODAY, MATURITY, YEAR, CALENDAR, ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, False
)
call_dates = list(schedule)[5:-1]


def by_tree(steps):
    calls = ql.CallabilitySchedule()
    for date in call_dates:
        calls.append(ql.Callability(ql.BondPrice(100, ql.BondPrice.Clean), ql.Callability.Call, date))
    bond = ql.CallableFixedRateBond(0, 100, schedule, [COUPON], BASIS, ql.Unadjusted, 100, TODAY, calls)

    def price():
        bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(model, steps))
        return bond.NPV()

    return price


def by_finite_differences(time_steps, rate_steps):
    """A callable bond is the straight bond less a Bermudan option to receive its coupon."""
    straight = ql.FixedRateBond(0, 100, schedule, [COUPON], BASIS, ql.Unadjusted)
    straight.setPricingEngine(ql.DiscountingBondEngine(curve))
    index = ql.IborIndex("year", YEAR, 0, ql.USDCurrency(), CALENDAR, ql.Unadjusted, False, BASIS, curve)
    swap = ql.VanillaSwap(ql.Swap.Receiver, 100, schedule, COUPON, BASIS, schedule, index, 0, BASIS)
    option = ql.Swaption(swap, ql.BermudanExercise(call_dates))

    def price():
        option.setPricingEngine(ql.FdHullWhiteSwaptionEngine(model, time_steps, rate_steps))
        return straight.NPV() - option.NPV()

    return price


rows = [measure(f"tree, {steps} steps", by_tree(steps)) for steps in (120, 360, 720, 1440, 2880)]
for grid in ((50, 50), (100, 25), (100, 50), (100, 100), (200, 100), (200, 200), (400, 400)):
    rows.append(measure("finite differences, %d x %d" % grid, by_finite_differences(*grid)))
print(json.dumps({"version": ql.__version__, "rows": rows}))
