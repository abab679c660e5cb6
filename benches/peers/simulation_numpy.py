"""The Choshi sea case in vectorised NumPy, as a careful user would write it: the peer of the kernel.

It does the same job, with every ten-minute step of every storm. Steps lie in flat arrays without padding, one block
of years at a time so that they stay in the cache, and directions are found only for the annual maxima.
"""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

RATE, BLOCK_YEARS, CIRCLE_M = 2.787, 100, 500e3
HEIGHT_M, ROUGHNESS_M, EXPONENT, DENSITY = 100.0, 0.0002, 0.1, 1.2
CORIOLIS = 2 * 7.292115e-5 * math.sin(math.radians(35.678))
# Of ln depth, ln radius, ln speed, heading and distance.
CORRELATION = np.array(
    [
        [1.0, -0.37, -0.02, 0.03, 0.27],
        [-0.37, 1.0, 0.42, 0.06, -0.28],
        [-0.02, 0.42, 1.0, 0.31, -0.27],
        [0.03, 0.06, 0.31, 1.0, 0.35],
        [0.27, -0.28, -0.27, 0.35, 1.0],
    ]
)


def mixed(random: np.random.Generator, count: int, parameters: tuple[float, ...]) -> Floats:
    """Draws from the mixture of a lognormal and a Weibull distribution."""
    mean, deviation, shape, scale, weight = parameters
    lognormal = 10 ** random.normal(mean, deviation, count)
    return np.where(random.random(count) < weight, lognormal, scale * random.weibull(shape, count))


def storms(random: np.random.Generator, count: int, root: Floats) -> Floats:
    """Returns a row for each parameter, in SI and degrees, by the modified orthogonal decomposition."""
    p = random.random(count)
    targets = [
        100 * np.minimum(mixed(random, count, (1.584, 0.115, 4.158, 43.733, 1.0)), 143),
        1e3 * np.minimum(mixed(random, count, (2.102, 0.246, 1.917, 164.679, 0.521)), 500),
        np.maximum(mixed(random, count, (1.657, 0.227, 2.484, 57.481, 0.0)), 3) / 3.6,
        random.normal(36.651, 25.738, count),
        1e3 * (-409.98 * p * p + 1409.98 * p - 500),
    ]
    order = np.argsort(root @ random.standard_normal((5, count)), axis=1)
    values = np.empty((5, count))
    np.put_along_axis(values, order, np.sort(targets, axis=1), axis=1)
    return values


def block(random: np.random.Generator, root: Floats) -> tuple[Floats, Floats]:
    """Returns the speeds and directions of one block's annual maxima."""
    per_year = random.poisson(RATE, BLOCK_YEARS)
    depth, radius, speed, heading, left = storms(random, int(per_year.sum()), root)
    reach = (np.sqrt(np.maximum(CIRCLE_M**2 - left**2, 0)) / (600 * speed)).astype(np.int64)
    steps = 2 * reach + 1
    starts = np.cumsum(steps) - steps

    along = (np.arange(steps.sum()) - np.repeat(starts + reach, steps)) * np.repeat(600 * speed, steps)
    r = np.sqrt(np.maximum(along * along + np.repeat(left * left, steps), 1e4))
    x = np.minimum(np.repeat(radius, steps) / r, 50)
    half = 0.5 * (np.repeat(-speed * left, steps) / r - CORIOLIS * r)
    radical = np.sqrt(half * half + np.repeat(depth / DENSITY, steps) * x * np.exp(-x)) + 1e-9
    gradient = half + radical
    q, spin = (radical - half) / (2 * radical), gradient / r
    b = 2 * spin + CORIOLIS
    a = np.maximum(CORIOLIS * q + spin * (1 + q * (x - 1)), 1e-3 * b)
    length = gradient / np.sqrt(a * b)
    log_rossby = np.maximum(np.log10(length / ROUGHNESS_M), 1)
    share = np.minimum(HEIGHT_M / 0.052 / length * log_rossby**1.45, 1)
    wind = gradient * share**EXPONENT * (1 + 0.1 * random.standard_normal(r.size))

    stormy = per_year > 0
    firsts = starts[(np.cumsum(per_year) - per_year)[stormy]]
    peaks = np.maximum.reduceat(wind, firsts)
    at = np.flatnonzero(wind == np.repeat(peaks, np.diff(firsts, append=wind.size)))
    storm = np.searchsorted(starts, at, side="right") - 1
    surface = np.minimum((69 + 100 * np.sqrt(b[at] / a[at])) * log_rossby[at] ** -1.13, 45)
    bearing = heading[storm] + np.degrees(np.arctan2(-left[storm], -along[at]))
    speeds, directions = np.zeros(BLOCK_YEARS), np.zeros(BLOCK_YEARS)
    speeds[stormy], directions[stormy] = peaks, (bearing + 90 - surface * (1 - 0.4 * share[at]) ** 1.1) % 360
    return speeds, directions


def fifty_year_speed(years: int) -> float:
    """Simulates, and returns the direct 50-year level."""
    # Once it has freed a large array, glibc keeps freed memory. Otherwise page faults take half of the time.
    np.empty(30_000_000, dtype=np.uint8)
    random = np.random.default_rng(1)
    eigenvalues, vectors = np.linalg.eigh(CORRELATION)
    root = vectors * np.sqrt(eigenvalues) @ vectors.T
    speeds = np.concatenate([block(random, root)[0] for _ in range(years // BLOCK_YEARS)])
    return float(np.quantile(speeds, 0.98, method="weibull"))
