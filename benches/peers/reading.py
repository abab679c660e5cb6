"""Times reading a CSV with times beside pandas, and prints the ratio.

Run `python benches/peers/reading.py [ROWS]`; it needs numpy and pandas. Both sides read the
same file, in turns, and the least CPU time of each counts. Ours is a whole process that also
checks the record; pandas is `read_csv` alone, told the format of the times.
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from cargo import benchmark

TURNS = 7


def write_record(path: Path, rows: int) -> None:
    """Writes ten-minute speeds and directions."""
    random = np.random.default_rng(1)
    columns = {
        "time": pd.date_range("1990-01-01", periods=rows, freq="10min"),
        "speed_ms": (8 * random.weibull(2, rows)).round(2),
        "direction": random.uniform(0, 360, rows).round(1),
    }
    pd.DataFrame(columns).to_csv(path, index=False)


def time_ours(program: str, path: Path) -> tuple[float, int, float]:
    """Returns the CPU seconds, the rows and the sum of the speeds."""
    environment = {**os.environ, "READ_ONCE": str(path)}
    with subprocess.Popen([program], env=environment, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        rows, total = process.stdout.read().split()
        usage = os.wait4(process.pid, 0)[2]
    return usage.ru_utime + usage.ru_stime, int(rows), float(total)


def time_pandas(path: Path) -> tuple[float, int, float]:
    """Returns the same for pandas."""
    start = time.process_time()
    frame = pd.read_csv(path, parse_dates=["time"], date_format="ISO8601")
    seconds = time.process_time() - start
    if frame["time"].dtype.kind != "M":
        sys.exit("pandas did not parse the times")
    return seconds, len(frame), float(frame["speed_ms"].sum())


def main() -> None:
    rows = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000
    program = benchmark("reading")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "record.csv"
        write_record(path, rows)
        turns = [(time_ours(program, path), time_pandas(path)) for _ in range(TURNS)]
    ours, theirs = min(turn[0] for turn in turns), min(turn[1] for turn in turns)
    if ours[1] != theirs[1] or not math.isclose(ours[2], theirs[2]):
        sys.exit(f"the two read different values: {ours[1:]} and {theirs[1:]}")
    print(f"{rows:,} rows: design-wind {ours[0]:.3f} s, pandas {pd.__version__} {theirs[0]:.3f} s")
    print(f"ratio {theirs[0] / ours[0]:.1f} (target: 3 or more)")


if __name__ == "__main__":
    main()
