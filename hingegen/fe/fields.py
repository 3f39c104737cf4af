"""Stress and energy of a solution: at the nodes, along the bond's mid-line and under the bond."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hingegen.fe.elasticity import IN_PLANE
from hingegen.fe.elements import Samples, displacement_gradient, node_points, strain
from hingegen.fe.model import TOLERANCE, Floats, Line
from hingegen.fe.solver import Solution


@dataclass(frozen=True)
class Trace:
    """Shear along, and normal stress across, one or more lines."""

    x: Floats
    shear: Floats
    peel: Floats

    @property
    def peak_shear(self) -> float:
        return float(np.abs(self.shear).max())

    @property
    def peak_peel(self) -> float:
        """The largest magnitude, pulling or pressing."""
        return float(np.abs(self.peel).max())

    @property
    def peak_opening(self) -> float:
        """The largest tension."""
        return max(0.0, float(self.peel.max()))


class Fields:
    """Stresses are second Piola-Kirchhoff (they turn with the material): xx, zz, yy, xz."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self.mesh = solution.mesh

    def _elastic_state(self, samples: Samples) -> tuple[Floats, Floats]:
        """Elastic strain and stress at each sample."""
        solution, mesh = self.solution, self.mesh
        solids = [region.solid for region in mesh.model.regions]
        gradient = displacement_gradient(mesh, samples, solution.displacement)
        elastic = np.zeros((*samples.volumes.shape, 4))
        elastic[..., IN_PLANE] = strain(gradient, solution.continuum.nonlinear)
        expansion = np.array([solid.expansion for solid in solids])[mesh.region]
        elastic[..., :3] -= solution.loading.warming * expansion[:, None]
        return elastic, elastic @ np.array([solid.stiffness for solid in solids])[mesh.region]

    @cached_property
    def _cell_energy(self) -> Floats:
        samples = self.solution.continuum.samples
        elastic, stress = self._elastic_state(samples)
        return np.asarray(((elastic * stress).sum(axis=-1) * samples.volumes).sum(axis=1) / 2)

    def energy(self, *roles: str) -> float:
        """Elastic strain energy of the whole joint's cells with these roles, in N mm = mJ."""
        return float(self._cell_energy[self.mesh.cells_of(*roles)].sum() * self.mesh.model.copies)

    @cached_property
    def _at_cell_nodes(self) -> tuple[Floats, NDArray[np.bool_]]:
        samples = node_points(self.mesh)
        return self._elastic_state(samples)[1], samples.volumes > 0

    @property
    def cell_stress(self) -> Floats:
        """(cells, 8, 4): each cell's own stress at its nodes."""
        return self._at_cell_nodes[0]

    def nodal_stress(self, cells: NDArray[np.bool_]) -> tuple[Floats, NDArray[np.bool_]]:
        """(nodes, 4) stress averaged over these cells, and which nodes those cells have."""
        stress, real = self._at_cell_nodes
        taken = real & cells[:, None]
        nodes, total = self.mesh.cells[taken], len(self.mesh.points)
        count = np.bincount(nodes, minlength=total)
        sums = np.column_stack([np.bincount(nodes, part, total) for part in stress[taken].T])
        return sums / np.maximum(count, 1)[:, None], count > 0

    def midline(self) -> Trace:
        """Along the middle of the adhesive, where stress converges with the mesh."""
        return self._trace([bond.line for bond in self.mesh.model.bonds], "adhesive")

    def interlaminar(self) -> dict[str, Trace]:
        """In the second ply from the bond, for each laminated body."""
        probes = self.mesh.model.probes
        bodies = dict.fromkeys(probe.body for probe in probes)
        return {b: self._trace([p.line for p in probes if p.body == b], b) for b in bodies}

    def corner_stress(self) -> float:
        """The largest peel at any node of the bond. It is singular: it grows with refinement."""
        stress, _ = self.nodal_stress(self.mesh.cells_of("bond"))
        return float(np.abs(stress[:, 1]).max())

    def _trace(self, lines: Sequence[Line], role_or_body: str) -> Trace:
        stress, present = self.nodal_stress(self.mesh.cells_of(role_or_body))
        points, stress = self.mesh.points[present], stress[present]
        order = np.lexsort((points[:, 1], points[:, 0].round(7)))
        points, stress = points[order], stress[order]
        starts = np.flatnonzero(np.diff(points[:, 0], prepend=-np.inf) > TOLERANCE / 2)
        columns = list(zip(starts, [*starts[1:], len(points)], strict=True))
        rows = []
        for line in lines:
            angle = np.arctan(line.slope)
            c, s = np.cos(angle), np.sin(angle)
            to_line = np.array([[-c * s, c * s, 0, c * c - s * s], [s * s, c * c, 0, -2 * c * s]])
            for start, end in columns:
                x = points[start, 0]
                if line.start[0] - TOLERANCE <= x <= line.end[0] + TOLERANCE:
                    z, turned = points[start:end, 1], to_line @ stress[start:end].T
                    rows.append([x, *(np.interp(line.z_at(x), z, part) for part in turned)])
        return Trace(*np.array(rows).T)
