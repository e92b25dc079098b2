"""The reinvestment tables by the COS method in NumPy, with the paper's 4,096 terms and range of ten."""

import json
import math
import os
import sys
import time

# Pinning an old kernel would slow NumPy unfairly.
for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(name, None)
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402

TERMS, HORIZON, DATES = 4096, 10, (5, 6, 7, 8, 9)


def cumulant_of(p):
    if p["kind"] == "normal":
        return lambda z: 0.5 * p["sigma"] ** 2 * z * z
    if p["kind"] == "nig":
        return lambda z: p["delta"] * (math.sqrt(p["alpha"] ** 2 - p["beta"] ** 2) - np.sqrt(p["alpha"] ** 2 - (p["beta"] + z) ** 2))
    return lambda z: -np.log(1 - p["nu"] * z * (p["theta"] + 0.5 * p["sigma"] ** 2 * z)) / p["nu"]


def table(process, yields):
    cumulant = cumulant_of(process)
    half = 10 * math.sqrt(DATES[-1] * (cumulant(0.01) + cumulant(-0.01)) / 1e-4)
    k = np.arange(TERMS)
    omega, n = k * np.pi / (2 * half), np.arange(1, 2 * TERMS)
    exponent = cumulant(1j * omega) - 1j * omega * cumulant(1.0)
    weight, signs = np.where(k == 0, 0.5, 1), (-1.0) ** n
    one_year, to_first = weight * np.exp(exponent), weight * np.exp(DATES[0] * exponent)

    def payoff_below(rate, years, edge, turns):
        total = np.zeros(TERMS)
        total[0] = (edge + half) * (1 - (1 + rate) ** -years)
        total[1:] = turns.imag[1:] / omega[1:] * (1 - (1 + rate) ** -years)
        for power in range(1, years + 1):
            integral = math.exp(power * edge) * (power * turns.real + omega * turns.imag) - power * math.exp(-power * half)
            total -= math.comb(years, power) * rate**power / (1 + rate) ** years * integral / (power**2 + omega**2)
        return total / half

    def held_above(held, theta, turns):
        m = np.concatenate(([1j * (np.pi - theta)], (signs - turns[1:]) / n))
        spectrum = np.fft.fft(held, 2 * TERMS)
        toeplitz = np.concatenate(([m[0]], -np.conj(m[1:TERMS]), [0], m[TERMS - 1 : 0 : -1]))
        first = np.fft.ifft(np.fft.fft(toeplitz) * spectrum)[:TERMS]
        second = np.fft.ifft(np.fft.fft(m[::-1]) * spectrum * np.concatenate(([1], signs)))[:TERMS][::-1]
        return (first + second).imag / np.pi

    def risk(rate):
        edge, cosines = 0.0, None
        for date in reversed(DATES):
            years = HORIZON - date
            if cosines is not None:
                held = one_year * cosines
                for _ in range(20):
                    terms = held * np.exp(1j * omega * (edge + half))
                    growth = ((1 + rate * math.exp(edge)) / (1 + rate)) ** years
                    slope = -years * growth * rate / (math.exp(-edge) + rate) + omega @ terms.imag
                    move = (1 - growth - terms.real.sum()) / slope
                    edge -= move
                    if abs(move) < 1e-6:
                        break
            theta = np.pi * (edge + half) / (2 * half)
            turns = np.exp(1j * theta * np.arange(2 * TERMS))
            above = 0 if cosines is None else held_above(held, theta, turns)
            cosines = payoff_below(rate, years, edge, turns[:TERMS]) + above
        return 1e4 * (to_first * cosines * np.exp(1j * omega * half)).real.sum()

    return [risk(rate) for rate in yields]


processes, yields = json.loads(sys.argv[1]), json.loads(sys.argv[2])
times = []
for _ in range(3):
    start = time.perf_counter()
    risks = [table(process, yields) for process in processes]
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"version": np.__version__, "milliseconds": sorted(times)[1], "risks": risks}))
