"""Three-dimensional elastic constants reduced to the section's plane.

Stress and strain are ordered xx, zz, yy, xz, which is 11, 22, 33, 12 in a solver deck.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hingegen.arrays import Array

IN_PLANE = [0, 1, 3]


@dataclass(frozen=True)
class Solid:
    """An orthotropic material whose axes are the model's.

    `expansion` across the width is counted from the free expansion of the body that the material
    belongs to. Plane strain then holds the body's Poisson contraction but not its thermal growth.
    """

    normal: tuple[tuple[float, ...], ...]  # the 3 x 3 stiffness of xx, zz and yy
    shear: float
    expansion: tuple[float, ...]

    @property
    def stiffness(self) -> Array:
        matrix = np.diag([0.0, 0.0, 0.0, self.shear])
        matrix[:3, :3] = self.normal
        return matrix


def _solid(normal: Array, shear: float, expansion: Sequence[float]) -> Solid:
    rows = tuple(tuple(float(value) for value in row) for row in normal)
    return Solid(rows, float(shear), tuple(float(value) for value in expansion))


def isotropic(modulus: float, poisson: float, cte: float = 0.0) -> Solid:
    """A metal or an adhesive, free to grow across the width."""
    shear = modulus / (2 * (1 + poisson))
    lame = 2 * shear * poisson / (1 - 2 * poisson)
    return _solid(lame + 2 * shear * np.eye(3), shear, (cte, cte, 0.0))


@dataclass(frozen=True)
class Lamina:
    """A ply's nine elastic constants and three expansions, in its own axes."""

    moduli: tuple[float, float, float]  # E1, E2, E3
    poissons: tuple[float, float, float]  # nu12, nu13, nu23
    shears: tuple[float, float, float]  # G12, G13, G23
    ctes: tuple[float, float, float]

    def rotated(self, angle: float) -> tuple[Array, Array, float]:
        """Stiffness and thermal stress per kelvin in xx, zz, yy, xy; and the shear modulus xz."""
        (e1, e2, e3), (nu12, nu13, nu23), (g12, g13, g23) = self.moduli, self.poissons, self.shears
        compliance = [  # 11, 33, 22, 12
            [1 / e1, -nu13 / e1, -nu12 / e1, 0],
            [-nu13 / e1, 1 / e3, -nu23 / e2, 0],
            [-nu12 / e1, -nu23 / e2, 1 / e2, 0],
            [0, 0, 0, 1 / g12],
        ]
        c, s = np.cos(np.radians(angle)), np.sin(np.radians(angle))
        to_ply = np.array(
            [
                [c * c, 0, s * s, c * s],
                [0, 1, 0, 0],
                [s * s, 0, c * c, -c * s],
                [-2 * c * s, 0, 2 * c * s, c * c - s * s],
            ]
        )
        stiffness = np.linalg.inv(compliance)
        expansion = np.array([self.ctes[0], self.ctes[2], self.ctes[1], 0])
        return (
            to_ply.T @ stiffness @ to_ply,
            to_ply.T @ stiffness @ expansion,
            float(g13 * c * c + g23 * s * s),
        )


def free_expansion(lamina: Lamina, angles: Sequence[float]) -> Array:
    """Expansion xx, yy, xy of a flat stack of equal plies whose faces are free."""
    flat = [0, 2, 3]
    membrane, thermal = np.zeros((3, 3)), np.zeros(3)
    for angle in set(angles):
        stiffness, stress, _ = lamina.rotated(angle)
        relief = stiffness[flat, 1] / stiffness[1, 1]  # condenses the zz stress to nought
        count = list(angles).count(angle)
        membrane += count * (stiffness[np.ix_(flat, flat)] - np.outer(relief, stiffness[1, flat]))
        thermal += count * (stress[flat] - relief * stress[1])
    return np.asarray(np.linalg.solve(membrane, thermal), dtype=np.float64)


def ply_solid(lamina: Lamina, angle: float, stack_expansion: Array) -> Solid:
    """One ply whose yy and xy strains are those of its laminate's free thermal growth."""
    stiffness, stress, shear = lamina.rotated(angle)
    unrelieved = stress[:3] - stiffness[:3, 2:] @ stack_expansion[1:]
    normal = stiffness[:3, :3]
    return _solid(normal, shear, list(np.linalg.solve(normal, unrelieved)))


def smeared(solids: Sequence[Solid]) -> Solid:
    """Equal layers as one solid: xx and yy strains and zz and xz stresses are common to all."""

    def swap_zz(matrix: Array) -> Array:
        """Exchanges the zz stress and strain between the two sides of the law."""
        pivot = matrix[1, 1]
        swapped = matrix - np.outer(matrix[:, 1], matrix[1]) / pivot
        swapped[:, 1], swapped[1], swapped[1, 1] = (
            matrix[:, 1] / pivot,
            -matrix[1] / pivot,
            1 / pivot,
        )
        return np.asarray(swapped)

    laws = [np.column_stack([s.normal, -np.dot(s.normal, s.expansion)]) for s in solids]
    law = swap_zz(np.mean([swap_zz(law) for law in laws], axis=0))
    shear = 1 / np.mean([1 / solid.shear for solid in solids])
    return _solid(law[:, :3], float(shear), list(np.linalg.solve(law[:, :3], -law[:, 3])))
