"""Buckling of a metal column of rectangular section."""

import math


def slenderness(buckling_length: float, depth: float) -> float:
    """Length over the radius of gyration, for bending across `depth`."""
    return buckling_length * math.sqrt(12) / depth


def euler_stress(modulus: float, ratio: float) -> float:
    return math.pi**2 * modulus / ratio**2


def buckling_stress(modulus: float, yield_strength: float, ratio: float) -> float:
    return johnson(euler_stress(modulus, ratio), yield_strength)


def johnson(euler: float, yield_strength: float) -> float:
    """Euler's value, or Johnson's parabola above half the yield strength. Both may be forces."""
    if euler <= yield_strength / 2:
        return euler
    return yield_strength * (1 - yield_strength / (4 * euler))
