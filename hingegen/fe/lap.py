"""Lap joints for the FE analysis."""

from functools import cache, partial

from hingegen.fe.lap_model import lap_model
from hingegen.fe.model import Loading, Model
from hingegen.fe.subject import Subject
from hingegen.joints.bonded.sections import adhesive_layer
from hingegen.joints.fe_options import Calibration
from hingegen.joints.lap import segments
from hingegen.joints.lap.layout import LapLayout, lap_layout
from hingegen.joints.lap.spec import LapCase, LapSpec
from hingegen.materials.models import Adhesive
from hingegen.mechanics.bondline import Beam, State

PART = "joint"
SQUARE_END = {"inner_taper": None, "outer_taper": None, "bead": None}


def subjects(spec: LapSpec, smear: bool = False) -> list[Subject]:
    return _subjects(spec, spec.loads, spec.factors.total, smear)


def tested(spec: LapSpec, test: Calibration) -> Subject:
    """The calibration's specimen under its failure load."""
    if test.transverse and spec.joint == "double":
        cause = "a double lap is solved as a symmetric half, which cannot bend"
        raise spec.error("fe.calibration.transverse", cause, "Calibrate with `force`.")
    if test.specimen == "plain":
        spec = with_square_ends(spec).model_copy(update={"disbond": None})
    case = LapCase(
        name="calibration",
        force=test.force,
        transverse=test.transverse,
        temperature=test.temperature,
    )
    return _subjects(spec, (case,), 1.0, smear=False)[0]


def with_square_ends(spec: LapSpec) -> LapSpec:
    first, second = (end.model_copy(update=SQUARE_END) for end in (spec.first, spec.second))
    return spec.model_copy(update={"first": first, "second": second})


def _subjects(
    spec: LapSpec, cases: tuple[LapCase, ...], factor: float, smear: bool
) -> list[Subject]:
    layout = lap_layout(spec)
    filled = spec.fe.butt_gaps == "filled" and not smear

    @cache
    def model(adhesive: Adhesive, on_rollers: bool) -> Model:
        return lap_model(layout, adhesive, on_rollers, filled, smear)

    found = []
    for case in cases:
        adhesive = layout.adhesive.at(case.temperature).knocked_down(spec.factors.knockdown)
        forces = {"force": case.force}
        if case.transverse:
            forces |= {"reaction": -case.force, "transverse": -case.transverse}
        loading = Loading(forces, case.temperature - adhesive.cure_temperature).times(factor)
        found.append(
            Subject(
                part=PART,
                case=case.name,
                model=model(adhesive, bool(case.transverse)),
                loading=loading,
                adhesive=adhesive,
                beam=partial(_beam, layout, adhesive, loading),
                beam_origin=(layout.rollers if case.transverse else layout.grips)[0],
            )
        )
    return found


def _beam(layout: LapLayout, adhesive: Adhesive, loading: Loading) -> State:
    transverse = -loading.forces.get("transverse", 0.0)
    cut = segments.cut(layout, on_rollers=bool(transverse))
    beam = Beam(cut.segments, adhesive_layer(adhesive), cut.supports)
    force = loading.forces["force"] / layout.bond_lines
    return beam.solve(force, loading.warming, transverse, plastic=False)
