"""Shape-function gradients from scikit-fem, and the Green strain that they give."""

from dataclasses import dataclass

import numpy as np
from skfem import Basis, ElementQuadS2, ElementTriP2, MeshQuad1, MeshTri1

from hingegen.arrays import Array
from hingegen.fe.mesh import Mesh


@dataclass(frozen=True)
class Samples:
    """Points in each cell. Triangles are padded with noughts to the quadrilaterals' shape."""

    gradients: Array  # (cells, points, 2, 8)
    volumes: Array  # (cells, points)


def gauss_points(mesh: Mesh) -> Samples:
    """Full integration: 3 x 3 points in a quadrilateral and 6 in a triangle."""
    return _samples(mesh, at_nodes=False)


def node_points(mesh: Mesh) -> Samples:
    """One point at each of a cell's nodes. The volume is nought at a triangle's repeated nodes."""
    return _samples(mesh, at_nodes=True)


def _samples(mesh: Mesh, at_nodes: bool) -> Samples:
    count = 8 if at_nodes else 9
    gradients = np.zeros((len(mesh.cells), count, 2, 8))
    volumes = np.zeros((len(mesh.cells), count))
    for chosen, columns in mesh.blocks():
        cells = np.flatnonzero(chosen)
        basis = _basis(mesh.points[mesh.cells[cells][:, columns[: len(columns) // 2]]], at_nodes)
        slots = np.array(columns if at_nodes else range(basis.dx.shape[1]))
        for column, (function,) in zip(columns, basis.basis, strict=True):
            gradients[cells[:, None], slots, :, column] = function.grad.transpose(1, 2, 0)
        volumes[cells[:, None], slots] = basis.dx * mesh.width[cells, None]
    return Samples(gradients, volumes)


def _basis(corners: Array, at_nodes: bool) -> Basis:
    """Each cell gets corners of its own, so that scikit-fem keeps our order of nodes."""
    cells, sides, _ = corners.shape
    points = np.ascontiguousarray(corners.reshape(-1, 2).T)
    topology = np.ascontiguousarray(np.arange(cells * sides).reshape(cells, sides).T)
    mesh = (MeshQuad1 if sides == 4 else MeshTri1)(points, topology)
    element = ElementQuadS2() if sides == 4 else ElementTriP2()
    nodes = (element.doflocs.T, np.ones(2 * sides)) if at_nodes else None
    return Basis(mesh, element, intorder=4, quadrature=nodes, disable_doflocs=True)


def displacement_gradient(mesh: Mesh, samples: Samples, displacement: Array) -> Array:
    """H[..., j, i] is the derivative of displacement i along axis j."""
    cells, points = samples.volumes.shape
    flat = samples.gradients.reshape(cells, 2 * points, 8) @ displacement[mesh.cells]
    return np.asarray(flat.reshape(cells, points, 2, 2))


def strain(gradient: Array, nonlinear: bool) -> Array:
    """xx, zz and the engineering shear xz: Green's strain, or its linear part."""
    ux, wx, uz, wz = (gradient[..., j, i] for j in (0, 1) for i in (0, 1))
    if not nonlinear:
        return np.stack([ux, wz, uz + wx], axis=-1)
    return np.stack(
        [ux + (ux**2 + wx**2) / 2, wz + (uz**2 + wz**2) / 2, uz + wx + ux * uz + wx * wz], axis=-1
    )
