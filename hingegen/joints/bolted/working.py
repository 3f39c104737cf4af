"""Each mode of a fastened joint as a check, with its formula and its numbers."""

from collections.abc import Mapping

from hingegen.mechanics.bolted import modes
from hingegen.mechanics.bolted.joint import BoltedJoint
from hingegen.mechanics.bolted.rating import JointLoad, Part, Rating, rate
from hingegen.results import Check

_TITLES = {
    "bearing": "Bearing",
    "net_section": "Net section",
    "shear_out": "Shear-out",
    "cleavage": "Cleavage",
    "magnified_stress": "Bearing with bypass, by the magnified stress",
    "hole_field": "Bearing with bypass, by the fibre strain beside the hole",
    "pull_through": "Pull-through",
    "shear": "Fastener shear",
    "shear_and_tension": "Fastener shear with tension",
}


def joint_checks(
    joint: BoltedJoint, load: JointLoad, case: str, names: Mapping[Part, str] | None = None
) -> list[Check]:
    """`load` is the factored load. `names` replaces the names of the parts."""
    return [
        Check.rated(
            f"{'fastener' if rating.part == 'fastener' else 'plate'}.{rating.mode}",
            (names or {}).get(rating.part, rating.part),
            case,
            rating.reserve,
            f"{_TITLES[rating.mode]}: {_figures(rating)}.",
            place=f"row {rating.row}",
            formula=_formula(joint, rating, bool(load.temperature_change)),
        )
        for rating in rate(joint, load)
    ]


def _figures(rating: Rating) -> str:
    if rating.mode == "hole_field":
        return f"{rating.value:.3%} against {rating.limit:.3%}"
    if rating.mode == "shear_and_tension":
        return f"{rating.value:.3g} against 1"
    return f"{rating.value:.4g} MPa against {rating.limit:.4g} MPa"


def _formula(joint: BoltedJoint, rating: Rating, has_temperature: bool) -> str:
    stress = _fastener_stress if rating.part == "fastener" else _plate_stress
    lines = [f"{stress(joint, rating)} = {_figures(rating)}"]
    if has_temperature:
        lines.append("The forces include those of thermal mismatch, which the RF does not scale.")
    elif rating.value > 0:
        lines.append(f"RF = {rating.limit:.4g} / {rating.value:.4g} = {rating.reserve:.3g}")
    return "\n".join(lines)


def _fastener_stress(joint: BoltedJoint, rating: Rating) -> str:
    fastener, planes = joint.fastener, joint.shear_planes
    force = abs(rating.bearing)
    if rating.mode == "shear":
        return f"F / (n A) = {force:.0f} / ({planes} * {fastener.area:.4g})"
    shear = planes * fastener.area * fastener.shear_strength
    tension = modes.FastenerModes(joint).tension_area * fastener.tensile_strength
    return (
        "sqrt((F / F_allowed)^2 + (T / T_allowed)^2)\n"
        f"= sqrt(({force:.0f} / {shear:.0f})^2 + ({rating.load:.0f} / {tension:.0f})^2)"
    )


def _plate_stress(joint: BoltedJoint, rating: Rating) -> str:
    plate = modes.PlateModes(joint, joint.first if rating.part == "first" else joint.second)
    pull, push, shear = plate.hole_coefficients
    alpha = pull if rating.load >= 0 else push
    load, t, d = f"{abs(rating.load):.0f}", f"{plate.plate.thickness:g}", joint.fastener.diameter
    net, ligament = f"{plate.net_area:.4g}", f"{rating.ligament:.4g}"
    bearing = f"{abs(rating.bearing):.0f} / ({d:g} * {t})"
    remote = rating.load / (joint.pattern.width * plate.plate.thickness)
    return {
        "bearing": f"F / (d t) = {bearing}",
        "net_section": f"N / (alpha A_net) = {load} / ({alpha:g} * {net})",
        "shear_out": f"F / (alpha 2 L t) = {load} / ({shear:g} * 2 * {ligament} * {t})",
        "cleavage": f"4 F / (pi L t) = 4 * {load} / (pi * {ligament} * {t})",
        "magnified_stress": "(N / A_net + 0.2 F / (d t)) / alpha\n"
        f"= ({load} / {net} + {modes.BEARING_SHARE:g} * {bearing}) / {alpha:g}",
        "hole_field": f"bearing stress F / (d t) = {bearing}\n"
        f"remote stress = {remote:.4g} MPa, times {plate.width_factor:.3f} for the width\n"
        "largest fibre strain in Lekhnitskii's field",
        "pull_through": "T / (alpha pi D t) = "
        f"{load} / ({shear:g} * pi * {joint.fastener.head_diameter:g} * {t})",
    }[rating.mode]
