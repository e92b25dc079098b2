"""Times a peer."""

import statistics
import time


def measure(name, price):
    times = []
    for _ in range(3):
        start = time.perf_counter()
        value = price()
        times.append(1000 * (time.perf_counter() - start))
    return {"name": name, "price": value, "milliseconds": statistics.median(times)}
