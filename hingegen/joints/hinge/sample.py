"""The static test sample: one hinge on a length of flange, pulled through a bolted grip.

Axes are the hinge layout's, with z from the flange's mid-plane. Outboard of the ramp the plain
flange runs on, broadens, and ends between two jigs. The machine's jaws hold the jigs' tails.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from hingegen.joints.bolted import parts
from hingegen.joints.hinge.analysis import HingeAnalysis
from hingegen.joints.hinge.body import Body
from hingegen.joints.hinge.grip import Grip, size_grip
from hingegen.joints.hinge.layout import HingeLayout
from hingegen.joints.hinge.loads import LoadCase
from hingegen.joints.hinge.spec import HingeSpec
from hingegen.materials.library import library_entry
from hingegen.materials.models import Metal
from hingegen.mechanics.bolted.joint import Fastener, Pattern
from hingegen.mechanics.outlines import Point
from hingegen.results import Check, Results, Table, force_text, reserve_text, severity

CASE = "static test"
GRIP_METAL = "steel-high-strength"
GAUGE_WIDTHS = 2.0  # of plain flange between the ramp and the taper
TAIL_LENGTH = 80.0  # of the jigs in the machine's jaws
END_GAP = 2.0  # between the flange's end and the spacer
_UNIT_LOAD = 1000.0
# Stress criteria at a free edge: a tough bond may well outlast them.
_EDGE_MODES = ("bond.peel", "bond.combined", "composite.delamination")


@dataclass(frozen=True)
class Failure:
    """The tensile load at which one mode fails, with no factor and no knockdown."""

    load: float
    mode: str
    place: str


@dataclass(frozen=True)
class SampleLayout:
    hinge: HingeLayout
    body: Body
    grip: Grip
    metal: Metal  # of the jigs, the spacer and the bolts
    metal_name: str
    temperature: float
    margin: float
    joint_failures: tuple[Failure, ...]  # of the hinge, its bond and its flange; weakest first
    pin_failure: Failure

    @property
    def pattern(self) -> Pattern:
        return self.grip.joint.pattern

    @property
    def bolt(self) -> Fastener:
        return self.grip.joint.fastener

    @property
    def taper_start(self) -> float:
        return self.hinge.ramp_end + GAUGE_WIDTHS * self.hinge.width

    @property
    def grip_start(self) -> float:
        return self.taper_start + self.grip.taper_length

    @property
    def flange_end(self) -> float:
        return self.grip_start + self.pattern.overlap

    @property
    def plan(self) -> tuple[Point, ...]:
        """(x, y) corners of the flange's +y edge."""
        narrow, wide = self.hinge.width / 2, self.pattern.width / 2
        start = ((0.0, narrow), (self.taper_start, narrow))
        return (*start, (self.grip_start, wide), (self.flange_end, wide))

    @property
    def bolts(self) -> list[Point]:
        return self.pattern.centres(self.grip_start)

    @property
    def head_height(self) -> float:
        """Of the cylinders of `bolt.head_diameter` that stand for each head and nut."""
        return parts.head_height(self.bolt)

    @property
    def jig_x(self) -> tuple[float, float]:
        """Each jig is a plate of the pattern's width, bonded along the flange and the spacer."""
        return self.grip_start, self.flange_end + END_GAP + TAIL_LENGTH

    @property
    def jig_z(self) -> tuple[float, float]:
        """Of the upper jig, one bond line above the flange; the lower one mirrors it."""
        inner = self.hinge.plain.thickness / 2 + self.hinge.bond_thickness
        return inner, inner + self.grip.joint.second.thickness

    @property
    def spacer_x(self) -> tuple[float, float]:
        """The spacer fills the gap between the jigs' tails."""
        return self.flange_end + END_GAP, self.jig_x[1]

    @property
    def upper_estimate(self) -> Failure:
        """The joint's failure if it outlasts the peel at its edges. The grip is sized on it."""
        return _upper_estimate(self.joint_failures)

    @cached_property
    def grip_checks(self) -> list[Check]:
        """At the joint's upper estimate, weakest first. The jigs' bond is not counted."""
        return sorted(self.grip.checks(_load_to_outlast(self.joint_failures), CASE), key=severity)

    @property
    def grip_failure(self) -> Failure:
        weakest = self.grip_checks[0]
        load = (weakest.reserve_factor or 0.0) * _load_to_outlast(self.joint_failures)
        return Failure(load, weakest.id, f"grip, {weakest.part}, {weakest.place}")

    @property
    def failure(self) -> Failure:
        """What the test is predicted to show."""
        return min(self.joint_failures[0], self.grip_failure, key=lambda failure: failure.load)


def sample_layout(spec: HingeSpec) -> SampleLayout:
    options = spec.test_sample
    analysis = HingeAnalysis(_as_tested(spec))
    layout = analysis.layout
    loading = next(one for one in analysis.loadings if one.body.side == options.hinge)
    failures = [
        Failure(check.reserve_factor * _UNIT_LOAD, check.id, check.place)
        for check in sorted(analysis.checks(loading), key=severity)
        if check.status != "advice" and check.reserve_factor is not None
        if not check.id.endswith(".yield")
    ]
    joint = tuple(failure for failure in failures if not failure.mode.startswith("pin."))
    metal = (
        spec.find_material(options.material)
        if options.material
        else library_entry(GRIP_METAL).material
    )
    assert isinstance(metal, Metal)
    force = options.margin * _load_to_outlast(joint)
    return SampleLayout(
        hinge=layout,
        body=loading.body,
        grip=size_grip(layout.plain, layout.width, metal, options.bolt_diameter, force),
        metal=metal,
        metal_name=options.material or GRIP_METAL,
        temperature=options.temperature,
        margin=options.margin,
        joint_failures=joint,
        pin_failure=next(failure for failure in failures if failure.mode.startswith("pin.")),
    )


def _as_tested(spec: HingeSpec) -> HingeSpec:
    """A fresh, sound joint under a unit tension."""
    temperature = spec.test_sample.temperature
    case = LoadCase(name=CASE, upper=_UNIT_LOAD, lower=_UNIT_LOAD, temperature=temperature)
    factors = type(spec.factors)(ultimate=1, fitting=1)
    return spec.model_copy(update={"loads": (case,), "factors": factors, "disbond": None})


def _upper_estimate(joint_failures: tuple[Failure, ...]) -> Failure:
    return next(failure for failure in joint_failures if failure.mode not in _EDGE_MODES)


def _load_to_outlast(joint_failures: tuple[Failure, ...]) -> float:
    return max(
        _upper_estimate(joint_failures).load, 1.0
    )  # the temperature alone may break the bond


def with_sample(results: Results, sample: SampleLayout) -> Results:
    """A hinge's results with its test sample's. The sample never changes the verdict."""
    failure, upper, pattern = sample.failure, sample.upper_estimate, sample.pattern
    later = ""
    if failure.mode in _EDGE_MODES:
        later = f", or if it outlasts that, at {force_text(upper.load)} by {upper.mode}"
    sentence = (
        f"Test sample: predicted to fail in tension at {force_text(failure.load)}, by "
        f"{failure.mode} at {failure.place}{later}. Its grip of {pattern.rows} x "
        f"{pattern.columns} bolts of "
        f"{sample.bolt.diameter:g} mm carries {force_text(sample.grip_failure.load)}."
    )
    return replace(
        results,
        checks=[*results.checks, *_advice(sample)],
        data={**results.data, "test_sample": _record(sample)},
        summary=[*results.summary, sentence],
        tables=[*results.tables, _table(sample)],
    )


def _advice(sample: SampleLayout) -> list[Check]:
    needed, advice = sample.margin * sample.upper_estimate.load, []
    if sample.grip_failure.load < needed and not math.isclose(sample.grip_failure.load, needed):
        message = (
            f"No grip that was tried carries {force_text(needed)}, so the test may fail there. "
            "Use another test_sample.bolt_diameter, or add cross plies at the grip."
        )
        advice.append(Check.advice("sample.grip", message))
    if sample.pin_failure.load < needed:
        message = (
            f"The spec's pin fails at {force_text(sample.pin_failure.load)}, too near the test "
            f"sample's joint. Test with one that carries {force_text(needed)}."
        )
        advice.append(Check.advice("sample.pin", message))
    return advice


def _record(sample: SampleLayout) -> dict[str, Any]:
    pattern = sample.pattern
    return {
        "hinge": sample.body.side,
        "temperature_c": sample.temperature,
        "failure_load_n": sample.failure.load,
        "failure_mode": sample.failure.mode,
        "failure_place": sample.failure.place,
        "upper_estimate_n": sample.upper_estimate.load,
        "grip_strength_n": sample.grip_failure.load,
        "bolt_rows": pattern.rows,
        "bolt_columns": pattern.columns,
        "bolt_diameter_mm": sample.bolt.diameter,
        "pitch_mm": pattern.pitch,
        "edge_distance_mm": pattern.edge_distance,
        "grip_width_mm": pattern.width,
        "taper_length_mm": sample.grip.taper_length,
        "jig_thickness_mm": sample.grip.joint.second.thickness,
        "grip_checks": [vars(check) for check in sample.grip_checks],
    }


def _table(sample: SampleLayout) -> Table:
    rows = [
        (c.id, c.part, c.place, reserve_text(c.reserve_factor), c.formula.split("\nRF")[0])
        for c in sample.grip_checks
    ]
    note = (
        f"At {force_text(sample.upper_estimate.load)}, the joint's strength without peel and "
        f"delamination; the grip is sized for {sample.margin:g} times that. "
        f"Bolts and jigs are of {sample.metal_name}. The jigs' bond is not counted."
    )
    columns = ("Check", "Part", "Place", "Strength over the joint's", "Formula")
    return Table("Test sample: the grip", columns, rows, note)
