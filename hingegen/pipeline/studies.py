"""The files that every study writes: rows, a report page, JSON and plots."""

import csv
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from hingegen.report.page import render_page
from hingegen.report.text import csv_cell
from hingegen.results import Cell, Plot, Results


@contextmanager
def csv_rows(path: Path, columns: Sequence[str]) -> Iterator[Callable[[Sequence[Cell]], Any]]:
    """Yield a function that writes one row, so that none has to be kept."""
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(map(csv_cell, columns))
        yield lambda row: writer.writerow(map(csv_cell, row))


def write_report(
    folder: Path,
    title: str,
    results: Results,
    document: Mapping[str, Any],
    plots: Sequence[Plot] = (),
    images: Mapping[str, Plot] | None = None,
) -> None:
    """The page, the JSON `document`, and each of `images` both on the page and as a file."""
    images = images or {}
    page = render_page(results, [*images.values(), *plots], title=title)
    (folder / "report.html").write_bytes(page.encode("utf-8"))
    text = json.dumps(document, indent=2, allow_nan=False)
    (folder / "results.json").write_bytes(f"{text}\n".encode())
    for name, plot in images.items():
        from hingegen.report.plot_file import plot_image  # matplotlib is slow to import

        (folder / f"{name}.png").write_bytes(plot_image(plot))
