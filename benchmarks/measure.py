"""What the benchmarks share: a measured figure, and the timing of calls and commands."""

import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

SPECS = Path(__file__).parents[1] / "specs"
FLAGSHIP = SPECS / "aeromobil.yaml"


@dataclass(frozen=True)
class Measure:
    name: str
    value: float
    unit: str
    target: str
    met: bool


def best_seconds(call: Callable[[], object], repeats: int = 3) -> float:
    """The least wall time of several calls, which is the least disturbed one."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)


def python_seconds(*arguments: object, repeats: int = 3) -> float:
    """The wall time of a new Python process. It must succeed."""
    command = [sys.executable, *map(str, arguments)]
    return best_seconds(lambda: subprocess.run(command, capture_output=True, check=True), repeats)
