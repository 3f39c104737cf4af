"""Points and outlines in a plane."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

Point = tuple[float, float]
Vector = tuple[float, float, float]

TOLERANCE = 1e-6  # mm: points closer than this are one point


def rectangle(left: float, bottom: float, right: float, top: float) -> tuple[Point, ...]:
    return (left, bottom), (right, bottom), (right, top), (left, top)


def area_below(corners: Sequence[Point]) -> float:
    """Between a line and the x axis; negative where it runs to the left."""
    return sum((b[0] - a[0]) * (a[1] + b[1]) / 2 for a, b in pairwise(corners))


def area(outline: Sequence[Point]) -> float:
    return abs(area_below([*outline, outline[0]]))


def height_at(corners: Iterable[Point], x: float) -> float:
    """Of a line whose corners run from left to right."""
    xs, heights = zip(*corners, strict=True)
    return float(np.interp(x, xs, heights))


def distinct(values: Iterable[float]) -> list[float]:
    """The values in order, without those that repeat within the tolerance."""
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value - kept[-1] > TOLERANCE:
            kept.append(float(value))
    return kept
