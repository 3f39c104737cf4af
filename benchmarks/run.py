"""Print the performance table: python benchmarks/run.py [TOPIC...]"""

import sys
from importlib import import_module
from pathlib import Path


def main() -> None:
    files = sorted(Path(__file__).parent.glob("bench_*.py"))
    topics = sys.argv[1:] or [file.stem.removeprefix("bench_") for file in files]
    print("| Measure | Value | Target | Met |\n|---|---|---|---|")
    for topic in topics:
        for row in import_module(f"bench_{topic}").measure():
            met = "yes" if row.met else "NO"
            print(f"| {row.name} | {row.value:.3g} {row.unit} | {row.target} | {met} |", flush=True)


if __name__ == "__main__":
    main()
