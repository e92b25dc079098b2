"""Records QuantLib's G2 and Gsr figures in tests/fixtures/quantlib-swaptions.json. Run by `npm run references`.

Each `error` is QuantLib's own: how far its figure is from that of a coarser grid.
"""

import functools
import itertools
import math

import QuantLib as ql
from recording import months, write
from swaptions import BASIS, CALENDAR, TODAY, date, index_on, sloped_curve, swaption, value

# Each factor's mean reversion and volatility, their correlation, and the curve's two ends.
MARKETS = [
    ((0.5, 0.012, 0.04, 0.011, -0.7), (0.04, 0.04)),
    ((0.3, 0.02, 0.08, 0.018, -0.95), (0.02, 0.05)),
    ((0.02, 0.007, 1.2, 0.015, -0.3), (0.05, 0.03)),
    ((0.1, 0.006, 0.1, 0.008, 0.0), (-0.005, 0.02)),
    ((0.8, 0.009, 0.01, 0.006, 0.6), (0.03, 0.045)),
]


def request_of(curve, product, model, **market):
    market = {"valuationDate": TODAY.ISO(), "dayCount": "30/360", "curve": curve, **market}
    return {"version": 1, "task": "price", "market": market, "product": product, "model": model}


def bond(side, first, last, coupon, per_year, is_bermudan):
    rule = {"firstDate": date(first).ISO(), "everyMonths": 12 // per_year}
    return {
        "kind": "fixedRate", "issueDate": TODAY.ISO(), "maturityDate": date(last).ISO(), "coupon": coupon,
        "couponsPerYear": per_year, "dayCount": "30/360",
        side: rule if is_bermudan else {"dates": [{"date": date(first).ISO()}]},
    }  # fmt: skip


def option_record(request, coarse, fine):
    """A put is the holder's, so it counts against `optionValue`."""
    return {"request": request, "optionValue": -fine if "put" in request["product"] else fine, "error": abs(fine - coarse)}


def near_forward(curve, first, last, distance):
    """A coupon about `distance` from the forward rate, and not negative."""
    return max(0, round(curve.forwardRate(first, last, ql.Continuous).rate() + distance, 4))


def fast_first(*parameters):
    """QuantLib seeks the exercise boundary along its second factor, and finds it only if that is the stronger."""
    fast, slow = sorted([parameters[:2], parameters[2:4]], reverse=True)
    return *fast, *slow, parameters[4]


def two_factors(market):
    """QuantLib's curve and model, and what makes the same of a product."""
    parameters, ends = market
    curve, own = sloped_curve(*ends)
    factors = [{"meanReversion": parameters[at], "volatility": parameters[at + 1]} for at in (0, 2)]
    model = {"kind": "twoFactorGaussian", "factors": factors, "correlation": parameters[4]}
    return curve, ql.G2(curve, *fast_first(*parameters)), lambda product: request_of(own, product, model)


def european(market, terms):
    curve, model, request = two_factors(market)
    side, first, last, distance, per_year = terms
    terms = (side, first, last, near_forward(curve, first, last, distance), per_year, False)
    coarse, fine = (value(swaption(curve, *terms), ql.G2SwaptionEngine(model, *grid)) for grid in ((8, 500), (10, 1250)))
    return option_record(request(bond(*terms)), coarse, fine)


def closed_form(market, terms):
    """A calibration that holds every parameter reports a payer swaption's closed form."""
    curve, model, _ = two_factors(market)
    _, first, last, distance, per_year = terms
    strike = near_forward(curve, first, last, distance)
    price = value(swaption(curve, "put", first, last, strike, per_year, False), ql.G2SwaptionEngine(model, 10, 1250))
    fields = ["fastMeanReversion", "fastVolatility", "slowMeanReversion", "slowVolatility", "correlation"]
    point = {"years": first, "tenorYears": last - first, "strike": strike, "volatility": 0.01}
    request = {
        "version": 1, "task": "calibrate", "curve": sloped_curve(*market[1])[1],
        "quotes": {"instrument": "swaption", "convention": "normal", "paymentsPerYear": per_year, "points": [point]},
        "fit": {"kind": "twoFactorGaussian", **dict(zip(fields, fast_first(*market[0])))},
    }  # fmt: skip
    return {"request": request, "modelPrice": price}


def bond_option(market, terms):
    curve, model, request = two_factors(market)
    side, expiry, maturity, moneyness = terms
    strike = round(100 * moneyness * curve.discount(maturity) / curve.discount(expiry), 2)
    dates = {"expiryDate": date(expiry).ISO(), "maturityDate": date(maturity).ISO()}
    price = 100 * model.discountBondOption(ql.Option.Call if side == "call" else ql.Option.Put, strike / 100, expiry, maturity)
    return {"request": request({"kind": "bondOption", "right": side, "strike": strike, **dates}), "dirtyPrice": price}


def cap(market, terms):
    curve, model, request = two_factors(market)
    side, first, last, distance, per_year = terms
    strike = near_forward(curve, first, last, distance)
    product = {
        "kind": "capFloor", "right": side, "startDate": date(first).ISO(), "maturityDate": date(last).ISO(),
        "strike": strike, "paymentsPerYear": per_year, "dayCount": "30/360",
    }  # fmt: skip
    # QuantLib's cap engine takes only one factor. A caplet is a put on a bond that repays the strike's interest.
    kind, face = ql.Option.Put if side == "call" else ql.Option.Call, 1 + strike / per_year
    starts = range(round(first * per_year), last * per_year)
    price = 100 * face * sum(model.discountBondOption(kind, 1 / face, at / per_year, (at + 1) / per_year) for at in starts)
    return {"request": request(product), "dirtyPrice": price}


def bermudan(market, terms):
    curve, model, request = two_factors(market)
    side, first, last, distance, per_year = terms
    terms = (side, first, last, near_forward(curve, first, last, distance), per_year, True)

    @functools.cache
    def on(*grid):
        return value(swaption(curve, *terms), ql.FdG2SwaptionEngine(model, *grid, 0, 1e-7))

    def extrapolated(grid):
        """The error falls at its own order along each axis, from 1.3 to 2, so each has its own Aitken step."""
        total = on(*grid)
        for axis in range(3):
            one, two, four = (on(*grid[:axis], times * grid[axis], *grid[axis + 1 :]) for times in (1, 2, 4))
            total += four - (four - two) ** 2 / (four - 2 * two + one) - one
        return total

    # Time ends at the last exercise, and so each exercise is on a step.
    periods = last * per_year - 1
    coarse, fine = (extrapolated((times * 16 * periods, times * 50, times * 50)) for times in (1, 2))
    return option_record(request(bond(*terms)), coarse, fine)


def fitted_bermudan(convention, level, ends, reversion, terms):
    """On an invented grid with a hump near two years. QuantLib interpolates it, and fits one step to each exercise."""
    curve, own = sloped_curve(*ends)
    side, first, last, distance, per_year = terms
    expiries, tenors = [1, 2, 3, 5, 7, 10, 15, 20], [0.5, 1, 2, 5, 10, 20][2 - per_year :]
    grid = [[round(level * (1 + 0.3 * expiry * math.exp(-expiry / 2) - 0.008 * (expiry + tenor)), 6) for tenor in tenors] for expiry in expiries]
    kind = ql.Normal if convention == "normal" else ql.ShiftedLognormal
    periods = [[months(round(12 * years)) for years in axis] for axis in (expiries, tenors)]
    matrix = ql.SwaptionVolatilityMatrix(CALENDAR, ql.Unadjusted, *periods, ql.Matrix(grid), BASIS, True, kind)
    exercises = [step / per_year for step in range(first * per_year, last * per_year)]
    terms = (side, first, last, near_forward(curve, first, last, distance), per_year, True)

    def fitted(points):
        handles = [ql.QuoteHandle(ql.SimpleQuote(0.01)) for _ in exercises]
        model = ql.Gsr(curve, [date(years) for years in exercises[:-1]], handles, [ql.QuoteHandle(ql.SimpleQuote(reversion))], last)
        engine, helpers = ql.Gaussian1dSwaptionEngine(model, points, 8), []
        for years in exercises:
            # A helper counts the time to expiry on ACT/365, whatever the curve does. This keeps the variance.
            scale = math.sqrt(years / ((date(years) - TODAY) / 365))
            quote = ql.QuoteHandle(ql.SimpleQuote(scale * matrix.volatility(years, last - years, 0)))
            helpers.append(ql.SwaptionHelper(
                date(years), date(last), quote, index_on(curve, per_year), months(12 // per_year), BASIS, BASIS, curve,
                ql.BlackCalibrationHelper.RelativePriceError, ql.nullDouble(), 1, kind,
            ))  # fmt: skip
            helpers[-1].setPricingEngine(engine)
        model.calibrateVolatilitiesIterative(helpers, ql.LevenbergMarquardt(), ql.EndCriteria(200, 10, 1e-10, 1e-10, 1e-10))
        assert all(helper.calibrationError() < 1e-4 for helper in helpers)
        return value(swaption(curve, *terms), engine)

    # It converges unevenly, so two grids can agree by luck.
    fine = fitted(512)
    coarse = max(fitted(128), fitted(256), key=lambda price: abs(price - fine))
    points = [
        {"years": expiry, "tenorYears": tenor, "volatility": volatility}
        for expiry, row in zip(expiries, grid)
        for tenor, volatility in zip(tenors, row)
    ]
    quotes = {"instrument": "swaption", "convention": convention, "paymentsPerYear": per_year, "points": points}
    model = {"kind": "hullWhite", "meanReversion": reversion, "volatility": 0.01}
    request = request_of(own, bond(*terms), model, swaptions=quotes) | {"fitTo": "coterminalSwaptions"}
    return option_record(request, coarse, fine)


def on_every_market(record, *terms):
    return itertools.starmap(record, itertools.product(MARKETS, terms))


# The right, its first year, the last year, the coupon less the forward rate, and the payments a year.
EUROPEANS = [("call", 1, 6, 0, 1), ("put", 5, 15, 0.01, 2), ("call", 10, 30, -0.01, 1), ("put", 0.5, 2, 0, 4)]
BERMUDANS = [("call", 3, 10, 0.005, 1), ("put", 1, 8, 0, 1), ("call", 2, 6, -0.003, 2), ("put", 5, 12, 0.004, 1), ("call", 1, 10, 0, 1)]
FITS = [
    ("normal", 0.009, (0.03, 0.05), 0.03, ("call", 1, 10, 0.003, 1)),
    ("normal", 0.007, (-0.004, 0.025), 0.01, ("put", 3, 15, 0, 1)),
    ("normal", 0.011, (0.05, 0.03), 0.08, ("call", 2, 8, 0, 2)),
    ("black", 0.22, (0.035, 0.045), 0.05, ("call", 5, 20, -0.004, 1)),
    ("black", 0.3, (0.025, 0.04), 0.02, ("put", 1, 7, 0.005, 2)),
]
lists = {
    "twoFactorEuropeans": on_every_market(european, *EUROPEANS),
    # A calibration refuses equal mean reversions.
    "twoFactorClosedForms": (closed_form(market, terms) for market in MARKETS if market[0][0] != market[0][2] for terms in EUROPEANS),
    "twoFactorBondOptions": on_every_market(bond_option, ("call", 2, 10, 1.02), ("put", 15, 30, 0.95)),
    "twoFactorCaps": on_every_market(cap, ("call", 0.25, 5, 0.005, 4), ("put", 2, 20, -0.005, 2)),
    "twoFactorBermudans": map(bermudan, MARKETS, BERMUDANS),
    "fittedBermudans": itertools.starmap(fitted_bermudan, FITS),
}
write("quantlib-swaptions", lists)
