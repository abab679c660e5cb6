"""Times the typhoon simulation beside NumPy, and measures its memory.

Run `python benches/peers/simulation.py`; it needs numpy and GNU time. The sides take turns, and the least time on the
clock of each counts. Both times are of the whole job, from the first random number to the 50-year speed.
"""

import os
import subprocess
import sys
import time

import numpy as np

from cargo import benchmark
from simulation_numpy import fifty_year_speed

TURNS, OUR_YEARS, NUMPY_YEARS = 5, 1_000_000, 100_000


def time_ours(program: str, threads: int) -> tuple[float, float, float]:
    """Returns the seconds a year, the 50-year speed and the peak memory in MB."""
    environment = {**os.environ, "SIMULATE_ONCE": f"{OUR_YEARS},{threads}"}
    # A child of this process would inherit its peak memory, and one of `time` does not.
    done = subprocess.run(["time", "-f", "%M", program], env=environment, check=True, capture_output=True)
    seconds, speed = map(float, done.stdout.split())
    return seconds / OUR_YEARS, speed, float(done.stderr) * 1024 / 1e6


def time_numpy() -> tuple[float, float]:
    """Returns the seconds a year and the 50-year speed."""
    start = time.perf_counter()
    speed = fifty_year_speed(NUMPY_YEARS)
    return (time.perf_counter() - start) / NUMPY_YEARS, speed


def main() -> None:
    """Prints the comparison."""
    program = benchmark("simulation")
    turns = [(time_numpy(), time_ours(program, 1), time_ours(program, 2)) for _ in range(TURNS)]
    theirs, their_speed = min(turn[0] for turn in turns)
    print(f"NumPy {np.__version__}: {1 / theirs:,.0f} years a second, {their_speed:.2f} m/s")
    for cores, runs in ((1, [turn[1] for turn in turns]), (2, [turn[2] for turn in turns])):
        ours, speed, megabytes = min(runs)
        if abs(speed - their_speed) > 0.3:
            sys.exit(f"the two disagree: {speed:.2f} and {their_speed:.2f} m/s")
        print(f"ours on {cores}: {1 / ours:,.0f} years a second, {speed:.2f} m/s, {megabytes:.0f} MB", end=", ")
        print(f"{theirs / ours:.0f} times NumPy")


if __name__ == "__main__":
    main()
