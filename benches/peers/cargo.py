"""Builds the benchmarks that the peers are timed beside."""

import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def benchmark(name: str) -> str:
    """Builds a benchmark and returns the path of its program."""
    command = ["cargo", "bench", "--workspace", "--bench", name, "--no-run", "--message-format=json"]
    for message in map(json.loads, subprocess.check_output(command, cwd=ROOT).splitlines()):
        if message.get("executable") and message["target"]["name"] == name:
            return str(message["executable"])
    sys.exit(f"cargo built no {name} benchmark")
