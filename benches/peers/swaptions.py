"""Swaptions in QuantLib on whole years of 30/360, where its engines and a bond's terms agree on every time."""

import QuantLib as ql
from recording import BASES, months

TODAY, BASIS, CALENDAR = ql.Date(15, 1, 2021), BASES["30/360"](None), ql.NullCalendar()
ql.Settings.instance().evaluationDate = TODAY


def date(years):
    return TODAY + months(round(12 * years))


def sloped_curve(short, long):
    """Zero rates in a straight line for 40 years, for QuantLib and for a request."""
    curve = ql.ZeroCurve([TODAY, TODAY + 1, date(40)], [short, short, long], BASIS)
    points = [{"years": 1 / 360, "rate": short}, {"years": 40, "rate": long}]
    return ql.YieldTermStructureHandle(curve), {"kind": "zero", "compounding": "continuous", "points": points}


def index_on(curve, per_year):
    return ql.IborIndex("rate", months(12 // per_year), 0, ql.USDCurrency(), CALENDAR, ql.Unadjusted, False, BASIS, curve)


def swaption(curve, side, first, last, coupon, per_year, is_bermudan):
    """To call a bond at 100 is to receive its coupon until year `last`. To put it is to pay that coupon."""
    schedule = ql.MakeSchedule(date(first), date(last), months(12 // per_year))
    kind = ql.Swap.Receiver if side == "call" else ql.Swap.Payer
    swap = ql.VanillaSwap(kind, 100, schedule, coupon, BASIS, schedule, index_on(curve, per_year), 0, BASIS)
    return ql.Swaption(swap, ql.BermudanExercise(list(schedule)[:-1]) if is_bermudan else ql.EuropeanExercise(date(first)))


def value(option, engine):
    option.setPricingEngine(engine)
    return option.NPV()
