"""Plots of a sleeve or a collar."""

import numpy as np

from hingegen.joints.sleeve.checks import sleeve_bond
from hingegen.joints.sleeve.layout import SleeveLayout, sleeve_layout
from hingegen.joints.sleeve.spec import SleeveSpec, TorqueCase
from hingegen.mechanics.torsion import cylinder_shear, ring_shear
from hingegen.results import Curve, Plot

MOST_CASES = 6


def sleeve_plots(spec: SleeveSpec) -> list[Plot]:
    layout = sleeve_layout(spec)
    cases = sorted(spec.loads, key=lambda case: -abs(case.torque))[:MOST_CASES]
    if layout.is_collar:
        return [_across_collar(spec, layout, cases)]
    return [
        *(_along_sleeve(spec, layout, case) for case in cases),
        _by_overlap(spec, layout, cases),
    ]


def _across_collar(spec: SleeveSpec, layout: SleeveLayout, cases: list[TorqueCase]) -> Plot:
    inner, outer = layout.bond.inner, layout.bond.outer
    curves = []
    for case in cases:
        rim = ring_shear(abs(case.torque) * spec.factors.total, inner, outer)
        curves.append(Curve(case.name, [inner, outer], [rim * inner / outer, rim]))
    return Plot("Shear across the bond", "Radius (mm)", "Shear at factored torque (MPa)", curves)


def _along_sleeve(spec: SleeveSpec, layout: SleeveLayout, case: TorqueCase) -> Plot:
    bond = sleeve_bond(spec, layout, case.temperature)
    state = bond.state(case.torque * spec.factors.total)
    curves = [Curve("round the tube", state.x.tolist(), state.shear.tolist())] if state else []
    if bond.thermal.peak_shear:
        x, shear = bond.thermal.x.tolist(), bond.thermal.shear.tolist()
        curves.append(Curve("along the axis: thermal, elastic", x, shear, "dashed"))
    return Plot(
        f"Shear along the bond: {case.name}",
        "x from the end of second (mm)",
        "Shear at factored torque (MPa)",
        curves,
        note="" if state else "The whole bond flows before this torque.",
    )


def _by_overlap(spec: SleeveSpec, layout: SleeveLayout, cases: list[TorqueCase]) -> Plot:
    case = cases[0]
    lengths = (layout.bond.end * np.geomspace(0.1, 2, 16)).tolist()
    bonds = [sleeve_bond(spec, layout, case.temperature, length) for length in lengths]
    limit = spec.analysis.nominal_shear_limit * bonds[0].adhesive.shear_strength
    nominal = [limit / cylinder_shear(1e3, layout.bond.inner, length) for length in lengths]
    factored = abs(case.torque) * spec.factors.total / 1e3
    curves = [
        Curve("the adhesive fails", lengths, [bond.strength / 1e3 for bond in bonds]),
        Curve("the nominal shear reaches its limit", lengths, nominal),
        Curve("factored torque", [lengths[0], lengths[-1]], [factored, factored], "dashed"),
    ]
    return Plot(f"Strength against overlap: {case.name}", "Overlap (mm)", "Torque (N m)", curves)
