"""Internal force and tangent stiffness of the elastic bodies: total Lagrangian, small strain."""

import numpy as np

from hingegen.arrays import Array
from hingegen.fe.elasticity import IN_PLANE
from hingegen.fe.elements import displacement_gradient, gauss_points, strain
from hingegen.fe.mesh import Mesh

CHUNK = 500  # cells at a time: keeps the work arrays in the cache


class Continuum:
    """A cell's 16 freedoms are its eight x displacements, then its eight z displacements."""

    def __init__(self, mesh: Mesh, nonlinear: bool = True) -> None:
        self.mesh = mesh
        self.nonlinear = nonlinear
        self.samples = gauss_points(mesh)
        solids = [region.solid for region in mesh.model.regions]
        full = np.array([solid.stiffness for solid in solids])
        thermal = np.array([solid.stiffness[:, :3] @ solid.expansion for solid in solids])
        self.moduli = full[:, IN_PLANE][:, :, IN_PLANE][mesh.region]
        self.thermal_stress = thermal[:, IN_PLANE][mesh.region]

    def gradient(self, displacement: Array) -> Array:
        return displacement_gradient(self.mesh, self.samples, displacement)

    def stress(self, gradient: Array, warming: float) -> Array:
        """Second Piola-Kirchhoff stress, S = C (E - alpha dT)."""
        elastic = strain(gradient, self.nonlinear) @ self.moduli
        return np.asarray(elastic - warming * self.thermal_stress[:, None])

    def stress_without_overshoot(self, stress: Array, step: Array) -> Array:
        """`stress` less the part that is quadratic in the last Newton step's gradient.

        In a slender body that part is a large false membrane stress. Leaving it out of the tangent
        (not of the residual) lets Newton's method take the whole load in one increment.
        """
        return np.asarray(stress - (strain(step, True) - strain(step, False)) @ self.moduli)

    def _deformation(self, gradient: Array) -> Array:
        return np.asarray(np.eye(2) + gradient * self.nonlinear)

    def forces(self, gradient: Array, stress: Array) -> Array:
        """(cells, 16): the integral of F S grad N."""
        cells, points = self.samples.volumes.shape
        tensor = _tensor(stress * self.samples.volumes[..., None])
        deformation = self._deformation(gradient)
        nominal = sum(tensor[..., k, None] * deformation[..., None, k, :] for k in (0, 1))
        flat = self.samples.gradients.reshape(cells, 2 * points, 8)
        by_axis = np.reshape(nominal, (cells, 2 * points, 2)).transpose(0, 2, 1) @ flat
        return np.asarray(by_axis.reshape(cells, 16))

    def tangents(self, gradient: Array, stress: Array) -> Array:
        """(cells, 16, 16): the material part B' C B and the stress part grad N' S grad N."""
        deformation = self._deformation(gradient)
        matrices = np.empty((len(stress), 16, 16))
        for start in range(0, len(stress), CHUNK):
            part = slice(start, start + CHUNK)
            matrices[part] = self._tangents(part, deformation[part], stress[part])
        return matrices

    def _tangents(self, part: slice, deformation: Array, stress: Array) -> Array:
        shape, volumes = self.samples.gradients[part], self.samples.volumes[part]
        cells, points = volumes.shape
        along_x, along_z = shape[:, :, 0, None, :], shape[:, :, 1, None, :]
        f_x, f_z = deformation[:, :, 0, :, None], deformation[:, :, 1, :, None]
        rows = np.stack([f_x * along_x, f_z * along_z, f_x * along_z + f_z * along_x], axis=1)
        weighted = (rows * volumes[:, None, :, None, None]).reshape(cells, 3, -1)
        stressed = (self.moduli[part] @ weighted).reshape(cells, 3 * points, 16)
        matrices = rows.reshape(cells, 3 * points, 16).transpose(0, 2, 1) @ stressed
        if self.nonlinear:
            pulled = (_tensor(stress * volumes[..., None]) @ shape).reshape(cells, 2 * points, 8)
            geometric = shape.reshape(cells, 2 * points, 8).transpose(0, 2, 1) @ pulled
            matrices[:, :8, :8] += geometric
            matrices[:, 8:, 8:] += geometric
        return np.asarray(matrices)


def _tensor(stress: Array) -> Array:
    return stress[..., [[0, 2], [2, 1]]]
