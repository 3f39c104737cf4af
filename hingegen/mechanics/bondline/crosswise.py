"""Adhesive shear across the joint's width, for a joint of any theory. Both kinds are elastic."""

from dataclasses import replace

import numpy as np

from hingegen.arrays import Array
from hingegen.mechanics.bondline.karpov import Karpov, bond_compliance
from hingegen.mechanics.bondline.model import AdhesiveLayer, InPlane, Section
from hingegen.mechanics.bondline.shear_lag import ShearLag
from hingegen.mechanics.bondline.state import BondSolver, State


def transverse_shear(
    joint: BondSolver, state: State, delta_t: float, strip_width: float | None = None
) -> Array:
    """Shear at the bond's side edges, at each of the state's points.

    The adherends would contract across the width by different amounts, through Poisson's
    ratio and temperature. `strip_width` is that of one strip, if the bond is made of several.
    """
    rows = np.zeros((len(joint.segments), 6))
    rows[:, 3:] = 1.0
    model = joint.model if isinstance(joint, Karpov) else 1
    for row, segment in zip(rows, joint.segments, strict=True):
        if not (segment.bond_width and segment.lower and segment.upper):
            continue
        lower, upper = _in_plane(segment.lower), _in_plane(segment.upper)
        flexibility = 1 / (lower.transverse_modulus * segment.lower.thickness)
        flexibility += 1 / (upper.transverse_modulus * segment.upper.thickness)
        compliance = bond_compliance(segment, joint.adhesive, model)
        row[:] = (
            (lower.transverse_expansion - upper.transverse_expansion) * delta_t,
            lower.poisson / segment.lower.ea,
            upper.poisson / segment.upper.ea,
            compliance,
            np.sqrt(flexibility / compliance),
            strip_width or segment.width,
        )
    thermal, lower_rate, upper_rate, compliances, decay, width = rows[state.segment].T
    mismatch = thermal - lower_rate * state.lower_force + upper_rate * state.upper_force
    count = joint.elements_per_step if isinstance(joint, Karpov) else None
    shear: Array = mismatch / (compliances * decay) * _edge_share(decay * width, count)
    return shear


def _edge_share(width: Array, elements: int | None) -> Array:
    """Edge shear over that of a very wide strip; `width` is in shear-lag lengths."""
    if elements is None:
        return np.tanh(width / 2)
    # Karpov's difference equations are solved by a sinh that decays this much per element.
    rate = 2 * np.arcsinh(width / elements / 2)
    return np.exp(-rate / 2) * -np.expm1(-rate * (elements - 1)) / (1 + np.exp(-rate * elements))


def shear_flow(joint: BondSolver, force: float) -> State:
    """The bond under an in-plane shear force (shear flow times width) across the joint.

    This is shear lag with Gxy in place of Ex. In the result, `shear` acts across the width
    and the adherends' forces are in-plane shear forces.
    """
    segments = [
        replace(s, lower=_sheared(s.lower), upper=_sheared(s.upper)) for s in joint.segments
    ]
    adhesive = AdhesiveLayer(joint.adhesive.youngs_modulus, joint.adhesive.shear_modulus)
    if isinstance(joint, Karpov):
        return Karpov(segments, adhesive, None, joint.elements_per_step, joint.model).solve(force)
    return ShearLag(segments, adhesive).solve(force)


def _sheared(section: Section | None) -> Section | None:
    if section is None:
        return None
    return replace(section, ea=_in_plane(section).shear_modulus * section.thickness * section.width)


def _in_plane(section: Section) -> InPlane:
    if section.in_plane is None:
        raise ValueError("shear across the width needs each section's in-plane properties")
    return section.in_plane
