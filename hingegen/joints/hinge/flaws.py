"""The largest disbond that the joint survives at limit load."""

import math
from collections.abc import Callable

from hingegen.joints.hinge.analysis import HingeAnalysis
from hingegen.joints.hinge.bond import Direction, Flaw, HingeBond, flaw_of
from hingegen.mechanics.bondline import Collapse

RESOLUTION = 64  # lengths are found to this fraction of the bond, and rounded down

Demand = tuple[float, Direction, float]  # temperature, direction and size of a load


def largest_disbonds(analysis: HingeAnalysis) -> dict[str, float]:
    """In mm, for one that grows from the flange end, from the tip, and about the spec's own."""
    length = analysis.layout.length
    places: dict[str, Callable[[float], Flaw]] = {
        "from_root": lambda size: (0.0, size),
        "from_tip": lambda size: (length - size, length),
    }
    if given := flaw_of(analysis.spec):

        def about_given(size: float) -> Flaw:
            start = min(max(sum(given) / 2 - size / 2, 0.0), length - size)
            return start, start + size

        places["at_given_place"] = about_given
    demands = _demands(analysis)
    return {name: _largest(analysis, place, demands) for name, place in places.items()}


def _demands(analysis: HingeAnalysis) -> list[Demand]:
    """The largest load in each direction at each temperature, the likely worst first."""
    largest: dict[tuple[float, Direction], float] = {}
    for loading in analysis.loadings:
        for direction, size in analysis.bond_loads(loading):
            key = (loading.case.temperature, direction)
            largest[key] = max(largest.get(key, 0.0), size * analysis.spec.factors.fitting)
    demands = [(temperature, direction, size) for (temperature, direction), size in largest.items()]
    return sorted(demands, key=lambda demand: (-demand[2], demand[0]))


def _largest(
    analysis: HingeAnalysis, place: Callable[[float], Flaw], demands: list[Demand]
) -> float:
    unit = analysis.layout.length / RESOLUTION
    bonds: dict[tuple[int, float], HingeBond] = {}

    def survives(count: int, demand: Demand) -> bool:
        key = (count, demand[0])
        if key not in bonds:
            if len(bonds) > 8:
                bonds.clear()
            bonds[key] = HingeBond(analysis.spec, analysis.layout, demand[0], place(count * unit))
        return _exposure(bonds[key], *demand[1:]) <= 1

    survived = RESOLUTION
    for demand in demands:
        if survived < RESOLUTION and (survived == 0 or survives(survived, demand)):
            continue
        survived, failed = 0, survived
        while failed - survived > 1:
            trial = (survived + failed) // 2
            survived, failed = (trial, failed) if survives(trial, demand) else (survived, trial)
    # A disbond can relieve a peak, so a long one may hold where the first short one does not.
    return survived * unit if survived and all(survives(1, demand) for demand in demands) else 0.0


def _exposure(bond: HingeBond, direction: Direction, size: float) -> float:
    try:
        state = bond.solve(size * direction.axial)
    except Collapse:
        return math.inf
    modes = [mode for mode in bond.modes(direction) if not mode.at_limit_load]
    return max(float(mode.exposure(state, size).max()) for mode in modes)
