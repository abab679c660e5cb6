"""Times the GEV fit beside R's evd and its bootstrap beside pyextremes.

Run `python benches/peers/gev.py`; it needs pyextremes, and Rscript with evd. All
three fit the samples of gev-samples.txt by maximum likelihood. Ours and R run on one
core. pyextremes uses every core, and the ratio is of its time on the clock.
"""

import re
import subprocess
import time
from pathlib import Path

import numpy as np
import pandas as pd
from pyextremes import EVA

HERE = Path(__file__).resolve().parent
SAMPLES = HERE / "gev-samples.txt"
RESAMPLES = 1000


def output_of(command: list[str]) -> str:
    """Runs a command in the workspace and returns what it printed."""
    return subprocess.check_output(command, cwd=HERE.parents[1], text=True)


def time_ours() -> dict[str, float]:
    """Returns the seconds of the fit and of both bootstraps, by name."""
    bench = ["cargo", "bench", "--workspace", "--bench", "statistics", "--"]
    output = output_of([*bench, "--output-format=bencher", "gev/(fit|.*bootstrap)"])
    rows = re.findall(r"test gev/(\S+) .*?bench: +([\d,]+) ns", output, re.DOTALL)
    return {name: 1e-9 * int(ns.replace(",", "")) for name, ns in rows}


def time_evd() -> float:
    """Returns the seconds of one fit."""
    return float(output_of(["Rscript", str(HERE / "gev.R"), str(SAMPLES)]))


def time_pyextremes() -> float:
    """Returns the seconds of the 50-year interval of the first sample."""
    maxima = np.loadtxt(SAMPLES)[0]
    years = pd.date_range("1970-07-01", periods=len(maxima), freq="365D")
    series = pd.Series(maxima, index=years, name="speed")
    model = EVA(series)
    model.set_extremes(series, method="BM", block_size="365D")
    model.fit_model("MLE", distribution="genextreme")
    start = time.perf_counter()
    model.get_return_value(50, alpha=0.95, n_samples=RESAMPLES)
    return time.perf_counter() - start


def report(task: str, ours: float, peer: str, theirs: float) -> None:
    """Prints one comparison."""
    times = f"{1e3 * ours:.4g} ms, {peer} {1e3 * theirs:.5g} ms"
    print(f"{task}: {times}, {theirs / ours:.0f} times as fast")


def main() -> None:
    """Prints the comparisons."""
    ours = time_ours()
    report("GEV fit of 50 values", ours["fit"], "evd", time_evd())
    theirs = time_pyextremes()
    # The percentile bootstrap is the method of pyextremes; the other is our default.
    for name in ("percentile-bootstrap", "bootstrap"):
        report(f"{name}, {RESAMPLES} resamples", ours[name], "pyextremes", theirs)


if __name__ == "__main__":
    main()
