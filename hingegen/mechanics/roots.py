"""Root finding for reserve factors. scipy.optimize takes longer to import than a check to run."""

import math
from collections.abc import Callable


def crossing(
    exposure: Callable[[float], float], low: float, high: float, tolerance: float = 1e-7
) -> float:
    """Where `exposure`, below 1 at `low` and not at `high`, reaches 1 (Anderson-Bjorck).

    It may be infinite where there is no solution; the search then halves the interval.
    """
    ends = [low, high]
    excess = [exposure(low) - 1, exposure(high) - 1]
    last_side = None
    for _ in range(200):
        if ends[1] - ends[0] <= tolerance * ends[1]:
            break
        share = excess[0] / (excess[0] - excess[1]) if math.isfinite(excess[1]) else 0.5
        trial = ends[0] + share * (ends[1] - ends[0])
        found = exposure(trial) - 1
        if abs(found) <= tolerance:
            return trial
        side = int(found > 0)
        if side == last_side and math.isfinite(found):
            damping = 1 - found / excess[side]
            excess[1 - side] *= damping if damping > 0.1 else 0.5
        ends[side], excess[side], last_side = trial, found, side
    return ends[0]


def failure_multiple(exposure: Callable[[float], float]) -> float:
    """The multiple of a load at which its convex `exposure` reaches 1; infinite if never."""
    if exposure(0.0) >= 1:
        return 0.0
    low, high = 0.0, 1.0
    while exposure(high) < 1:
        low, high = high, 4 * high
        if high > 1e15:
            return math.inf
    return crossing(exposure, low, high)
