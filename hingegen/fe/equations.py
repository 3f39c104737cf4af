"""Numbers the unknowns along the joint, which makes the stiffness a narrow band, and solves."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import lapack

from hingegen.arrays import Array, Indices
from hingegen.fe.mesh import Mesh
from hingegen.fe.model import Loading

Solve = Callable[[Array], Array]
AXES = {"x": 0, "z": 1}
LARGEST_FACTOR = 3e9  # bytes


class TooLarge(Exception):
    """The mesh would not fit into the memory of an ordinary computer."""


class Unstable(Exception):
    """The stiffness is singular, or not positive where it has to be."""


class Equations:
    """`number[node, axis]` is the equation of each freedom; held ones go to a spare last slot."""

    def __init__(self, mesh: Mesh, *groups: Indices) -> None:
        """`groups` are further elements beside the mesh's cells, as rows of nodes."""
        self.mesh = mesh
        x, z = mesh.points.T
        rank = np.argsort(np.lexsort((z, x.round(7))))
        slot = 2 * rank[:, None] + np.arange(2)
        for load in mesh.model.loads:
            if not load.spread:
                nodes = mesh.nodes_on(load.line)
                slot[nodes, AXES[load.axis]] = slot[nodes[0], AXES[load.axis]]
        spare = slot.size
        for support in mesh.model.supports:
            for axis in support.fixed:
                slot[mesh.nodes_on(support.line), AXES[axis]] = spare
        used, number = np.unique(slot, return_inverse=True)
        self.number = number.reshape(slot.shape)
        self.size = len(used) - 1
        self.freedoms = [
            self.number[nodes].transpose(0, 2, 1).reshape(len(nodes), -1)
            for nodes in (mesh.cells, *groups)
        ]
        self.band = max(
            int((np.where(f < self.size, f, 0).max(axis=1) - f.min(axis=1)).max())
            for f in self.freedoms
        )
        if 8 * self.size * self.band > LARGEST_FACTOR:
            raise TooLarge(f"its stiffness would take {8 * self.size * self.band / 1e9:.1f} GB")
        self._places: dict[bool, Indices] = {}

    def expand(self, unknowns: Array) -> Array:
        """(nodes, 2) displacements."""
        return np.asarray(np.append(unknowns, 0.0)[self.number])

    def external(self, loading: Loading) -> Array:
        model = self.mesh.model
        vector = np.zeros(self.size + 1)
        for load in model.loads:
            nodes, shares = self.mesh.shares(load)
            force = loading.forces.get(load.name, 0.0) / model.copies
            np.add.at(vector, self.number[nodes, AXES[load.axis]], force * shares)
        return vector[:-1]

    def gather(self, values: Array, group: int = 0) -> Array:
        """Sums the element vectors of one group."""
        sums = np.bincount(self.freedoms[group].ravel(), values.ravel(), self.size + 1)
        return np.asarray(sums[:-1], dtype=np.float64)

    def cholesky(self, *matrices: Array) -> Solve:
        """Factors the sum of the element matrices. Raises `Unstable` past a buckling load."""
        factor, info = lapack.dpbtrf(self._assemble(matrices, True), lower=1, overwrite_ab=1)
        if info:
            raise Unstable
        return lambda right: np.asarray(lapack.dpbtrs(factor, right, lower=1)[0])

    def lu(self, *matrices: Array) -> Solve:
        """The same for a softening structure, whose stiffness need not be positive."""
        band = self.band
        factor, pivots, info = lapack.dgbtrf(
            self._assemble(matrices, False), band, band, overwrite_ab=1
        )
        if info:
            raise Unstable
        return lambda right: np.asarray(lapack.dgbtrs(factor, band, band, right, pivots)[0])

    def _assemble(self, matrices: tuple[Array, ...], lower: bool) -> Array:
        """LAPACK's band storage, in Fortran order so that it is factored where it lies."""
        height, diagonal = (self.band + 1, 0) if lower else (3 * self.band + 1, 2 * self.band)
        end = height * self.size
        if lower not in self._places:
            places = []
            for freedoms in self.freedoms:
                row, column = freedoms[:, :, None], freedoms[:, None, :]
                kept = (row < self.size) & (column < self.size) & ((row >= column) | (not lower))
                places.append(
                    np.where(kept, column * height + diagonal + row - column, end).ravel()
                )
            self._places[lower] = np.concatenate(places)
        values = np.concatenate([matrix.ravel() for matrix in matrices])
        storage = np.bincount(self._places[lower], values, end + 1)
        return np.asarray(storage[:end].reshape(self.size, height).T, dtype=np.float64)
