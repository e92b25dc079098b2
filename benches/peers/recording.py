"""What the recorders of QuantLib's figures share."""

import json

import QuantLib as ql

BASES = {
    "30/360": lambda schedule: ql.Thirty360(ql.Thirty360.BondBasis),
    "30/360 US": lambda schedule: ql.Thirty360(ql.Thirty360.USA),
    "30E/360": lambda schedule: ql.Thirty360(ql.Thirty360.European),
    "ACT/360": lambda schedule: ql.Actual360(),
    "ACT/365F": lambda schedule: ql.Actual365Fixed(),
    "ACT/ACT ICMA": lambda schedule: ql.ActualActual(ql.ActualActual.ISMA, schedule),
    "ACT/ACT ISDA": lambda schedule: ql.ActualActual(ql.ActualActual.ISDA),
}


def months(count):
    return ql.Period(count, ql.Months)


def request_for(today, rate, product, model, clean_price):
    curve = {"kind": "flat", "rate": rate, "compounding": "continuous"}
    return {
        "version": 1,
        "task": "price",
        "market": {"valuationDate": today.ISO(), "curve": curve},
        "product": {"kind": "fixedRate", **product},
        "model": model,
        "quote": {"cleanPrice": clean_price},
    }


def flat_curve(today, rate):
    ql.Settings.instance().evaluationDate = today
    return ql.YieldTermStructureHandle(ql.FlatForward(today, rate, ql.Actual365Fixed(), ql.Continuous))


def write(name, lists):
    """Writes named lists of records to a fixture, one record on each line."""
    body = ",\n".join(f"{json.dumps(key)}:[\n{lines(records)}\n]" for key, records in lists.items())
    with open(f"tests/fixtures/{name}.json", "w") as file:
        file.write(f'{{"version":"{ql.__version__}",\n{body}}}\n')


def lines(records):
    return ",\n".join(json.dumps(record, separators=(",", ":")) for record in records)
