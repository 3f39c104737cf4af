"""`hingegen build` against the import of cadquery, which it cannot do without."""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil
from measure import FLAGSHIP, Measure, best_seconds, python_seconds

MEGABYTES = 1000


def measure() -> list[Measure]:
    kernel = python_seconds("-c", "import cadquery")
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        command = [sys.executable, "-m", "hingegen", "build", FLAGSHIP, "-o", folder / "out"]
        core = [*command, "--only", "step,meshes,mass,report"]
        timings = (
            ("`build` of STEP, meshes, mass and report", best_seconds(lambda: _run(core)), 2.5),
            ("`build` of everything", best_seconds(lambda: _run(command)), 3.5),
            ("Rebuild of STEP and mass under `--watch`", _rebuild_seconds(folder), 0.5),
        )
        peak = _peak_megabytes(command)
    rows = [
        Measure(
            name, taken / kernel, "x `import cadquery`", f"at most {most}", taken <= most * kernel
        )
        for name, taken, most in timings
    ]
    name = "Memory of `build`, both processes"
    return [*rows, Measure(name, peak, "MB", f"under {MEGABYTES}", peak < MEGABYTES)]


def _run(command: list) -> None:
    process = subprocess.run(command, capture_output=True, check=False)
    assert process.returncode in (0, 1) and not process.stderr, process.stderr


def _peak_megabytes(command: list) -> float:
    """The sum of each process's own peak, which is more than they ever hold together."""
    peaks: dict[int, int] = {}
    with psutil.Popen(command, stdout=subprocess.DEVNULL) as build:
        while build.poll() is None:
            with suppress(psutil.NoSuchProcess):
                for process in (build, *build.children()):
                    peaks[process.pid] = max(peaks.get(process.pid, 0), process.memory_info().rss)
            time.sleep(0.02)
    return sum(peaks.values()) / 1e6


def _rebuild_seconds(folder: Path) -> float:
    """From a save that changes the shape of every part to the end of the rebuild."""
    spec, text = folder / "spec.yaml", FLAGSHIP.read_text(encoding="utf-8")
    spec.write_text(text, encoding="utf-8")
    command = [sys.executable, "-m", "hingegen", "build", spec, "--watch", "--only", "step,mass"]
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    lengths = iter(range(32, 40))
    with subprocess.Popen(command, cwd=folder, **streams) as watch:

        def wait() -> None:
            line = watch.stderr.readline()
            assert line.startswith(b"Watching"), line

        def save() -> None:
            changed = text.replace("step_length: 31 mm", f"step_length: {next(lengths)} mm")
            assert changed != text
            spec.write_text(changed, encoding="utf-8")
            wait()

        try:
            wait()
            return best_seconds(save)
        finally:
            watch.terminate()
