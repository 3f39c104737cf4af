"""Compliance of the bond in the beam theory: the adhesive in series with a skin of each adherend.

Tsai, Oplinger and Morton put a third of each adherend's thickness in series. That holds
where shear varies slowly, and the adherends' own fields already carry most of it. At the
end of an overlap shear varies within a few adhesive thicknesses, and only a skin that deep
can follow. The full third would understate the peak, most of all in thick laminates.
"""

from hingegen.mechanics.bondline.model import AdhesiveLayer, Segment

SKIN = 1.0  # depth in adhesive thicknesses, fitted to plane-strain finite elements


def peel_modulus(adhesive: AdhesiveLayer) -> float:
    """Plane-strain modulus: the layer cannot contract across the joint's width."""
    poisson = min(max(adhesive.youngs_modulus / (2 * adhesive.shear_modulus) - 1, 0.0), 0.5)
    return adhesive.youngs_modulus / (1 - poisson**2)


def skin_compliance(segment: Segment) -> float:
    """Slip per unit shear stress of both skins. Neither exceeds a third of its adherend."""
    depth = SKIN * segment.adhesive_thickness
    return sum(
        depth * section.thickness / (section.thickness + 3 * depth) / section.shear_modulus
        for section in (segment.lower, segment.upper)
        if section
    )
