"""The hinge's tables for the reports."""

from collections.abc import Mapping
from typing import Any

from hingegen.joints.hinge.layout import HingeLayout
from hingegen.results import Table


def hinge_tables(layout: HingeLayout, data: Mapping[str, Any]) -> list[Table]:
    return [_steps(layout), _bondlines(data)]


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


def _bondlines(data: Mapping[str, Any]) -> Table:
    keys = {
        "part": "Hinge",
        "case": "Case",
        "elastic_peak_shear_mpa": "Elastic peak shear (MPa)",
        "peak_shear_strain": "Peak shear strain",
        "elastic_peak_peel_mpa": "Elastic peak peel, either sign (MPa)",
        "peak_tensile_peel_mpa": "Peak tensile peel (MPa)",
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
