"""The structural checks of a hinge under its load cases.

A strength depends on the load's direction and the temperature but not on the load's size, so each
is found once and shared by both hinges and all cases.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from hingegen.joints.bonded.load_path import Capacity, Mode
from hingegen.joints.bonded.ply_failure import PlyFailure
from hingegen.joints.bonded.rating import above_ply_cure, load_factor, mode_check
from hingegen.joints.hinge.body import Body
from hingegen.joints.hinge.bond import ROOT, Direction, HingeBond, edge_loads, flaw_of
from hingegen.joints.hinge.fitting import fitting_ratings
from hingegen.joints.hinge.layout import hinge_layout
from hingegen.joints.hinge.loads import LoadCase
from hingegen.joints.hinge.plain_flange import plain_flange_strength
from hingegen.joints.hinge.rating import Rating
from hingegen.joints.hinge.spec import HingeSpec
from hingegen.mechanics.bondline import Collapse, State, first_sizing_stress
from hingegen.results import Check, force_text, severity

PLAIN_FLANGE = "flange.fibre"
_BY_STEP = ("bond.", "composite.", "plate.")


@dataclass(frozen=True)
class Loading:
    """The limit loads of one case on one hinge."""

    body: Body
    case: LoadCase
    axial: float


class HingeAnalysis:
    def __init__(self, spec: HingeSpec) -> None:
        self.spec, self.layout = spec, hinge_layout(spec)
        self.loadings = self.loadings_of(spec.loads)
        # A bond and its states take megabytes, so only the recent ones are kept.
        self.bond = lru_cache(maxsize=8)(self._bond)
        self.state = lru_cache(maxsize=32)(self._state)
        self._capacities = lru_cache(maxsize=32)(self._find_capacities)
        self._plain = lru_cache(maxsize=None)(self._plain_strength)

    def loadings_of(self, cases: Iterable[LoadCase]) -> list[Loading]:
        return [
            Loading(body, case, case.flange_force(body.side, self.spec.spar.height))
            for case in cases
            for body in self.layout.bodies
        ]

    def largest_bond_loads(
        self, loadings: Iterable[Loading]
    ) -> dict[tuple[float, Direction], float]:
        """The largest limit load at each temperature and in each direction."""
        largest: dict[tuple[float, Direction], float] = {}
        for loading in loadings:
            for direction, size in self.bond_loads(loading):
                key = (loading.case.temperature, direction)
                largest[key] = max(largest.get(key, 0.0), size)
        return largest

    def bond_loads(self, loading: Loading) -> list[tuple[Direction, float]]:
        return self._edge_loads(loading, self.layout.length)

    def checks(self, loading: Loading) -> list[Check]:
        """Each structural check once, for the worse edge, and the first matrix crack."""
        worst: dict[str, Check] = {}
        for check in self._checks(loading):
            worst[check.id] = min(worst.get(check.id, check), check, key=severity)
        return list(worst.values())

    def _checks(self, loading: Loading) -> Iterator[Check]:
        spec, case = self.spec, loading.case
        for direction, size in self.bond_loads(loading):
            for mode, capacity in self._capacities(case.temperature, direction):
                place = "fork root" if capacity.step == ROOT else f"step {capacity.step}"
                numbers = range(1, len(self.layout.steps) + 1)
                steps = numbers if mode.id.startswith(_BY_STEP) else ()
                check = mode_check(
                    mode, capacity, size, spec.factors, loading.body.side, case.name, place, steps
                )
                yield _with_resultant(check, direction, size) if direction.shear else check
        for rating in self.closed_form_ratings(loading):
            yield self._rating_check(rating, loading)
        for rating in self._plain_flange(loading, matrix=True):
            yield replace(self._rating_check(rating, loading), status="advice")

    def closed_form_ratings(self, loading: Loading) -> Iterator[Rating]:
        """All that needs no bond-line solution."""
        layout, case = self.layout, loading.case
        yield from self._plain_flange(loading, matrix=False)
        yield from fitting_ratings(
            layout, loading.body, self.spec.pin, loading.axial, case.side_load
        )
        if self.spec.analysis.theory == "karpov":
            yield self._first_sizing(loading)

    def _plain_flange(self, loading: Loading, matrix: bool) -> Iterator[Rating]:
        name, what = "flange.matrix" if matrix else PLAIN_FLANGE, self._plain_plies(matrix).what
        for direction, size in self._edge_loads(loading, self.layout.ramp_end):
            strength, working = self._plain(loading.case.temperature, direction, matrix)
            working = f"At {force_text(strength)}: {working}; limit load on it {force_text(size)}"
            multiple = strength / size if size else math.inf
            yield Rating(name, "plain flange", what, multiple, working, at_limit_load=matrix)

    def _first_sizing(self, loading: Loading) -> Rating:
        layout = self.layout
        allowable = self.bond(loading.case.temperature).adhesive.shear_strength
        thickness = max(layout.steps[0].flange / 2, *(step.plate for step in layout.steps))
        stress = first_sizing_stress(loading.axial / 2, layout.bond_width, layout.length, thickness)
        return Rating(
            "bond.first_sizing",
            "whole bond",
            "The mean shear stress reaches the adhesive's strength",
            allowable / stress if stress else math.inf,
            f"From N / (B l) = {abs(loading.axial) / 2:.0f} / ({layout.bond_width:.4g} x "
            f"{layout.length:.4g}) and d/l = {thickness / layout.length:.3g}: {stress:.4g} MPa at "
            f"limit load, against {allowable:.4g} MPa",
        )

    def _rating_check(self, rating: Rating, loading: Loading) -> Check:
        part, case = loading.body.side, loading.case.name
        if rating.multiple == math.inf:
            return Check.rated(rating.id, part, case, None, "This case does not load it.")
        factor = load_factor(rating.at_limit_load, self.spec.factors)
        reserve = rating.multiple / factor
        return Check.rated(
            rating.id,
            part,
            case,
            reserve,
            f"{rating.what} at {rating.multiple:.3g} times limit load; it needs {factor:.4g}.",
            place=rating.place,
            formula=f"{rating.working}. RF = {rating.multiple:.4g} / {factor:.4g} = {reserve:.3f}",
        )

    def _edge_loads(self, loading: Loading, x: float) -> list[tuple[Direction, float]]:
        case, arm = loading.case, loading.body.distance + x
        return edge_loads(self.layout, loading.axial, case.side_load, case.shear_flow, arm)

    def _bond(self, temperature: float) -> HingeBond:
        return HingeBond(self.spec, self.layout, temperature, flaw_of(self.spec))

    def _state(self, temperature: float, force: float, plastic: bool = True) -> State | None:
        try:
            return self.bond(temperature).solve(force, plastic)
        except Collapse:
            return None

    def _find_capacities(
        self, temperature: float, direction: Direction
    ) -> list[tuple[Mode, Capacity]]:
        bond = self.bond(temperature)
        modes = bond.modes(direction)
        path = bond.path(direction, modes[0])
        return [(mode, capacity) for mode in modes if (capacity := path.capacity(mode))]

    def _plain_strength(
        self, temperature: float, direction: Direction, matrix: bool
    ) -> tuple[float, str]:
        above_cure = above_ply_cure(self.layout.plain.ply, self.layout.adhesive, temperature)
        return plain_flange_strength(self.layout, direction, above_cure, self._plain_plies(matrix))

    def _plain_plies(self, matrix: bool) -> PlyFailure:
        plain = self.layout.plain
        return PlyFailure(plain.ply, plain, self.spec.analysis.criterion, matrix)


def _with_resultant(check: Check, direction: Direction, size: float) -> Check:
    """Say what the quoted load is made of, where it is not the flange force of the spec."""
    if not check.reserve_factor:
        return check
    axial, shear = (force_text(size * share) for share in (direction.axial, abs(direction.shear)))
    made_of = (
        f"The limit load, {force_text(size)}, is the resultant of {axial} along this edge, any "
        f"side load's bending included, and {shear} of in-plane shear"
    )
    return replace(
        check, message=f"{check.message} {made_of}.", formula=f"{made_of}. {check.formula}"
    )
