"""The hinge's tables for the reports."""

from collections.abc import Mapping, Sequence
from typing import Any

from hingegen.joints.hinge.layout import HingeLayout
from hingegen.results import Cell, Check, Table

_STEP_CHECKS = {
    "bond.shear": "RF shear",
    "bond.peel": "RF peel",
    "composite.delamination": "RF delamination",
    "composite.fibre": "RF fibres",
    "plate.yield": "RF yield",
    "plate.rupture": "RF rupture",
}


def hinge_tables(
    layout: HingeLayout, checks: Sequence[Check], data: Mapping[str, Any]
) -> list[Table]:
    return [_steps(layout), _step_reserves(layout, checks), _bondlines(data)]


def _steps(layout: HingeLayout) -> Table:
    columns = ("Step", "From x (mm)", "Length (mm)", "Flange (mm)", "Plate (mm)", "Plies")
    rows = [
        (
            *(step.number, step.start, step.length, step.flange, step.plate),
            *(len(step.laminate.angles), step.laminate.angles[-1]),
        )
        for step in layout.steps
    ]
    note = "Step 1 is at the plates' tip; x runs outboard from the flange end."
    return Table("Steps", (*columns, "Ply on the bond (deg)"), rows, note)


def _step_reserves(layout: HingeLayout, checks: Sequence[Check]) -> Table:
    by_id = {name: [c.by_step for c in checks if c.id == name] for name in _STEP_CHECKS}
    present = {name: cases for name, cases in by_id.items() if cases}

    def least(cases: list[tuple[float | None, ...]], index: int) -> Cell:
        return min((rf for case in cases if (rf := case[index]) is not None), default=None)

    rows = [
        (step.number, *(least(cases, index) for cases in present.values()))
        for index, step in enumerate(layout.steps)
    ]
    note = (
        "The least over both hinges and all cases. Beyond the load at which the bond first fails "
        "they are scaled from the stresses there: they rank the steps, and are no strengths."
    )
    columns = ("Step", *(_STEP_CHECKS[name] for name in present))
    return Table("Reserve factors by step", columns, rows, note)


def _bondlines(data: Mapping[str, Any]) -> Table:
    keys = {
        "part": "Hinge",
        "case": "Case",
        "elastic_peak_shear_mpa": "Elastic peak shear (MPa)",
        "peak_shear_strain": "Peak shear strain",
        "elastic_peak_peel_mpa": "Elastic peak peel (MPa)",
        "peak_peel_mpa": "Peak peel (MPa)",
    }
    rows = [
        (*(record[key] for key in keys), efficiency["ratio"])
        for record, efficiency in zip(data["bondlines"], data["efficiency"], strict=True)
    ]
    note = (
        f"By {data['theory']}, under the factored axial load. Elastic peaks are those of an "
        "adhesive that never yields. Efficiency is the joint's strength over the plain flange's."
    )
    return Table("Bond lines", (*keys.values(), "Efficiency"), rows, note)
