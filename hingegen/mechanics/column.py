"""Buckling of a metal column of rectangular section."""

import math


def slenderness(buckling_length: float, depth: float) -> float:
    """Length over the radius of gyration, for bending across `depth`."""
    return buckling_length * math.sqrt(12) / depth


def euler_stress(modulus: float, ratio: float) -> float:
    return math.pi**2 * modulus / ratio**2


def buckling_stress(modulus: float, yield_strength: float, ratio: float) -> float:
    """Euler's stress, or Johnson's parabola where that would be above half the yield strength."""
    euler = euler_stress(modulus, ratio)
    if euler <= yield_strength / 2:
        return euler
    return yield_strength * (1 - yield_strength / (4 * euler))
