"""The bonded attachments: the optimiser's stepped lap, and a double lap on an unstepped flange."""

from hingegen.design.trade.option import Option, masses_of, shortfall
from hingegen.design.verdict import Verdict
from hingegen.joints.hinge.analysis import PLAIN_FLANGE
from hingegen.joints.hinge.layout import hinge_layout
from hingegen.joints.hinge.spec import HingeSpec
from hingegen.joints.hinge.tables import step_records
from hingegen.joints.loading import with_values

_NOT_THE_ATTACHMENT = ("neck.", "lug.", "pin.", PLAIN_FLANGE)
_FREE_IN_A_DOUBLE_LAP = ("step_drop", "plate_thickness")


def as_double_lap(spec: HingeSpec) -> HingeSpec:
    """No ply ends in the bond. The plates may still thin towards their tips, on the outside."""
    steps = hinge_layout(spec).steps
    changed = with_values(
        spec,
        {
            "flange.step_drop": 0,
            "plates.tip_thickness": None,
            "plates.thickness": [step.plate for step in steps],
            "optimize.freeze": [n for n in spec.optimize.freeze if n not in _FREE_IN_A_DOUBLE_LAP],
            "optimize.bounds.step_drop": {"max": 0},
            "optimize.bounds.flange_end": None,
        },
    )
    assert isinstance(changed, HingeSpec)
    return changed


def bonded_option(id: str, title: str, verdict: Verdict) -> Option:
    layout = hinge_layout(verdict.spec)
    tip, root = layout.steps[0], layout.steps[-1]
    flange = f"{tip.flange:g}" + (f" to {root.flange:g}" if root.flange != tip.flange else "")
    plates = [step.plate for step in layout.steps]
    return Option(
        id,
        title,
        why_not="" if verdict.passed else shortfall(verdict.blocking, verdict.target),
        description=f"plates of {min(plates):g} to {max(plates):g} mm in {len(plates)} "
        f"length{'s' * (len(plates) > 1)}, on a flange of {flange} mm",
        masses=masses_of(layout),
        length=layout.length,
        checks=[check for check in verdict.checks if not check.id.startswith(_NOT_THE_ATTACHMENT)],
        sizes={"steps": step_records(layout)},
    )
