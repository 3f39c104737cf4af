"""Compliance of the bond in the beam theory: the adhesive in series with a skin of each adherend.

Tsai, Oplinger and Morton put a third of each adherend's thickness in series. That holds
where shear varies slowly, but at the end of an overlap it varies within a few adhesive
thicknesses, and only a skin that deep can follow. The full third would take energy out of
the adhesive's peak, and understate it most in thick laminates.
"""

from .model import AdhesiveLayer, Section, Segment

# Depth of the skin, in adhesive thicknesses.
SHEAR_SKIN = 1.0
PEEL_SKIN = 1.0


def peel_modulus(adhesive: AdhesiveLayer) -> float:
    """Plane-strain modulus: the layer cannot contract across the joint's width."""
    poisson = min(max(adhesive.youngs_modulus / (2 * adhesive.shear_modulus) - 1, 0.0), 0.5)
    return adhesive.youngs_modulus / (1 - poisson**2)


def adherend_compliances(segment: Segment) -> tuple[float, float]:
    """Slip per unit shear stress and opening per unit peel stress, of both skins together."""
    shear = peel = 0.0
    for section in (segment.lower, segment.upper):
        if section:
            shear += (
                _depth(section, SHEAR_SKIN * segment.adhesive_thickness) / section.shear_modulus
            )
            peel += _depth(section, PEEL_SKIN * segment.adhesive_thickness) / section.peel_modulus
    return shear, peel


def _depth(section: Section, skin: float) -> float:
    """The skin's depth, blended so that it never exceeds a third of the adherend."""
    return skin * section.thickness / (section.thickness + 3 * skin)
