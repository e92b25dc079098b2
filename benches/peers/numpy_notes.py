"""The example notes without their calls, by a market model that shares no code with the engine.

Reads {"request", "discounts"} as JSON, with a discount factor for each coupon date from today on.
Forwards take four log-Euler steps a period. The correlation has its full rank, because ways to cut it differ.
"""

import json
import sys

import numpy as np

BATCH, BATCHES, SUBSTEPS, DAYS = 10_000, 24, 4, 91


def fixings(model, discounts, period, random):
    """Each period's rate as it is fixed, on a batch of antithetic paths, and each one's volatility."""
    forwards = np.tile((discounts[:-1] / discounts[1:] - 1) / period, (BATCH, 1))
    starts = period * np.arange(forwards.shape[1])
    steps = model["volatility"]["steps"]
    year_paid = np.searchsorted([step["untilYears"] for step in steps], starts + period - 1e-9)
    volatilities = np.array([steps[min(year, len(steps) - 1)]["value"] for year in year_paid])
    correlation = np.exp(-model["correlation"]["decay"] * np.abs(starts[1:, None] - starts[1:]))
    loadings = np.linalg.cholesky(correlation) * volatilities[1:, None]
    for first in range(1, len(starts)):
        alive, dt = loadings[first - 1 :], period / SUBSTEPS
        covariance = alive @ alive.T
        for _ in range(SUBSTEPS):
            rates = forwards[:, first:]
            drift = (period * rates / (1 + period * rates)) @ np.triu(covariance)
            shocks = random.standard_normal((BATCH // 2, alive.shape[1])) @ alive.T
            change = (drift - np.diag(covariance) / 2) * dt + np.vstack([shocks, -shocks]) * dt**0.5
            forwards[:, first:] = np.minimum(rates * np.exp(change), 1e4)
    return forwards, volatilities


def target_note(note, blocks, rates, deflators, period):
    value, total = np.zeros(BATCH), np.zeros(BATCH)
    for index, block in enumerate(blocks):
        left, is_last = note["target"] - total, index + 1 == len(blocks)
        fixing = rates[:, index + (note["fixing"] == "arrears")]
        rate = block.get("fixed") or np.maximum(block["strike"] - block["gearing"] * fixing, 0)
        coupon = left if is_last else np.minimum(rate * period, left)
        value += (left > 1e-12) * (coupon + (left - coupon <= 1e-12)) * deflators[:, index]
        total += coupon
    return value


def range_accrual(blocks, rates, volatilities, deflators, period, random):
    """Between two fixings the rate's logarithm is a Brownian bridge."""
    value, earned, share = deflators[:, len(blocks) - 1].copy(), 0, np.arange(DAYS) / DAYS
    for index, block in enumerate(blocks):
        walk = np.cumsum(random.standard_normal((BATCH, DAYS), np.float32), axis=1)
        bridge = np.hstack([np.zeros((BATCH, 1)), walk[:, :-1]]) - walk[:, -1:] * share
        start, end = np.log(rates[:, [index]]), np.log(rates[:, [index + 1]])
        noise = volatilities[index + 1] * (period / DAYS) ** 0.5 * bridge
        inside = start + (end - start) * share + noise <= np.log(block["upper"])
        earned = block.get("rate", earned) * inside.mean(axis=1)
        value += earned * period * deflators[:, index]
    return value


def main():
    given, random = json.load(sys.stdin), np.random.default_rng(1)
    note, discounts = given["request"]["product"], np.array(given["discounts"])
    period = 1 / note["couponsPerYear"]
    blocks = [block for block in note["coupons"] for _ in range(block["periods"])]
    means = []
    for _ in range(BATCHES):
        rates, volatilities = fixings(given["request"]["model"], discounts, period, random)
        deflators = 1 / np.cumprod(1 + period * rates, axis=1)
        if note["kind"] == "targetRedemption":
            values = target_note(note, blocks, rates, deflators, period)
        else:
            values = range_accrual(blocks, rates, volatilities, deflators, period, random)
        means.append(100 * values.mean())
    print(json.dumps({"value": np.mean(means), "error": np.std(means, ddof=1) / BATCHES**0.5}))


main()
