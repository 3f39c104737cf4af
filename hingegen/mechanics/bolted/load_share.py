"""How rows of fasteners share a load: Huth's flexibility in a chain of springs."""

from typing import NamedTuple

import numpy as np

from hingegen.arrays import Array


class HuthConstants(NamedTuple):
    exponent: float
    factor: float


BOLTED_METAL = HuthConstants(2 / 3, 3.0)
RIVETED_METAL = HuthConstants(2 / 5, 2.2)
BOLTED_COMPOSITE = HuthConstants(2 / 3, 4.2)


def huth_flexibility(
    diameter: float,
    fastener_modulus: float,
    thicknesses: tuple[float, float],
    moduli: tuple[float, float],
    shear_planes: int,
    constants: HuthConstants,
) -> float:
    """Slip per unit of the whole load on one fastener, in mm/N.

    In double shear the first plate is the inner one, and the second is one of the outer two.
    """
    (t1, t2), (e1, e2), n = thicknesses, moduli, shear_planes
    slenderness: float = ((t1 + t2) / (2 * diameter)) ** constants.exponent
    plates = 1 / (t1 * e1) + 1 / (n * t2 * e2)
    fastener = (1 / t1 + 1 / (n * t2)) / (2 * fastener_modulus)
    return slenderness * constants.factor / n * (plates + fastener)


def row_loads(
    rows: int,
    pitch: float,
    flexibility: float,
    stiffnesses: tuple[float, float],
    force: float,
    mismatch_strain: float = 0.0,
) -> Array:
    """The load on each row, counted from the end where the first plate carries all of `force`.

    `flexibility` is that of a whole row, `stiffnesses` are modulus times area, and
    `mismatch_strain` is the free thermal strain of the first plate less that of the second.
    """
    first, second = (pitch / stiffness for stiffness in stiffnesses)
    # Unknowns: the load in the second plate in each bay. The slips of neighbouring rows differ by
    # the difference of the plates' stretch in the bay between them.
    bays = rows - 1
    chain = (2 * flexibility + first + second) * np.eye(bays)
    chain -= flexibility * (np.eye(bays, k=1) + np.eye(bays, k=-1))
    drive = np.full(bays, force * first + mismatch_strain * pitch)
    drive[-1:] += flexibility * force
    transferred = np.linalg.solve(chain, drive) if bays else drive
    return np.diff(transferred, prepend=0.0, append=force)
