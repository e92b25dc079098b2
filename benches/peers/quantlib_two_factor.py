"""Finds the quickest grids on which FdG2SwaptionEngine prices the ten-year callable's option to 1e-3, and prints them as JSON.

Usage: quantlib_two_factor.py TRUE_VALUE
"""

import functools
import itertools
import json
import math
import sys

import QuantLib as ql
from swaptions import sloped_curve, swaption, value
from timing import measure

TRUE_VALUE, TOLERANCE = float(sys.argv[1]), 1e-3
curve, _ = sloped_curve(0.04, 0.04)
model = ql.G2(curve, 0.5, 0.012, 0.04, 0.011, -0.7)
option = swaption(curve, "call", 3, 10, 0.045, 1, True)


@functools.cache
def price(grid, tail):
    return value(option, ql.FdG2SwaptionEngine(model, *grid, 0, tail))


def ladder(steps, shape):
    """Grids of one shape, each √2 times as fine along every axis. The nine years' exercises fall on steps."""
    sizes = (12 * 2 ** (rung / 2) for rung in range(9))
    return [(9 * round(steps * size / 9), round(size * math.sqrt(shape)), round(size / math.sqrt(shape))) for size in sizes]


def quickest(tail):
    """The axes' errors have opposite signs and can cancel by luck, so a grid counts only if the next two hold as well."""
    ladders = [ladder(steps, shape) for steps, shape in itertools.product((2, 4), (0.5, 1, 2))]
    # The ladders' rungs have about the same number of nodes, and the nodes set the time.
    for rung in range(len(ladders[0]) - 2):
        held = [grids[rung] for grids in ladders if all(abs(price(grid, tail) - TRUE_VALUE) <= TOLERANCE for grid in grids[rung : rung + 3])]
        rows = [measure("%d x %d x %d, invEps %g" % (*grid, tail), lambda: price.__wrapped__(grid, tail)) for grid in held]
        if rows:
            return min(rows, key=lambda row: row["milliseconds"])


# The grid leaves out this share of each factor's distribution. The first is QuantLib's default.
rows = [quickest(tail) for tail in (1e-5, 1e-4, 1e-3)]
print(json.dumps({"version": ql.__version__, "rows": [row for row in rows if row]}))
