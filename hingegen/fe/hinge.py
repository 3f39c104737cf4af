"""Hinges for the FE analysis."""

from functools import cache, partial

from hingegen.fe.hinge_model import hinge_model
from hingegen.fe.model import Loading, Model
from hingegen.fe.solid_study import solid_study
from hingegen.fe.subject import Subject
from hingegen.joints.bonded.sections import adhesive_layer
from hingegen.joints.fe_options import Calibration
from hingegen.joints.hinge.body import Body
from hingegen.joints.hinge.bond import Flaw, bond_segments, flaw_of, root_supports
from hingegen.joints.hinge.layout import HingeLayout, hinge_layout
from hingegen.joints.hinge.loads import LoadCase
from hingegen.joints.hinge.spec import HingeSpec
from hingegen.materials.models import Adhesive
from hingegen.mechanics.bondline import Beam, State

__all__ = ["solid_study", "subjects", "tested"]


def subjects(spec: HingeSpec, smear: bool = False) -> list[Subject]:
    return _subjects(spec, spec.loads, spec.factors.total, flaw_of(spec), smear)


def tested(spec: HingeSpec, test: Calibration) -> Subject:
    """The upper hinge under the calibration's failure load."""
    if test.transverse:
        cause = "a hinge is solved as a symmetric half, which cannot bend"
        raise spec.error("fe.calibration.transverse", cause, "Calibrate with `force`.")
    case = LoadCase(name="calibration", upper=test.force, lower=0, temperature=test.temperature)
    flaw = flaw_of(spec) if test.specimen == "this" else None
    return _subjects(spec, (case,), 1.0, flaw, smear=False)[0]


def _subjects(
    spec: HingeSpec, cases: tuple[LoadCase, ...], factor: float, flaw: Flaw | None, smear: bool
) -> list[Subject]:
    layout = hinge_layout(spec)
    filled = spec.fe.butt_gaps == "filled" and not smear

    @cache
    def model(body: Body, adhesive: Adhesive) -> Model:
        return hinge_model(layout, body, adhesive, flaw, filled, smear)

    found = []
    for body in layout.bodies:
        for case in cases:
            adhesive = layout.adhesive.at(case.temperature).knocked_down(spec.factors.knockdown)
            force = factor * case.flange_force(body.side, layout.spar_height)
            loading = Loading({"force": force}, case.temperature - adhesive.cure_temperature)
            found.append(
                Subject(
                    part=body.side,
                    case=case.name,
                    model=model(body, adhesive),
                    loading=loading,
                    adhesive=adhesive,
                    beam=partial(_beam, layout, flaw, adhesive, loading),
                    plies={"flange": layout.plain.ply},
                    beam_origin=-layout.fork_radius,
                    unseen=tuple(key for key in ("side_load", "shear_flow") if getattr(case, key)),
                )
            )
    return found


def _beam(layout: HingeLayout, flaw: Flaw | None, adhesive: Adhesive, loading: Loading) -> State:
    beam = Beam(bond_segments(layout, flaw), adhesive_layer(adhesive), root_supports(layout))
    return beam.solve(loading.forces["force"] / 2, loading.warming, plastic=False)
