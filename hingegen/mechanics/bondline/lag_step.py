"""The exact elastic-perfectly-plastic shear lag of one step, for many steps at once.

With slip y in units of the yield slip and x in units of the shear-lag length,
y'' = clip(y, -1, 1). Since |y| is convex, a step is an elastic core between two plastic
zones, any of which may be empty. Arrays of shape (2, steps) hold the left and right ends.
"""

from dataclasses import dataclass

import numpy as np

from hingegen.arrays import Array


def csch(x: Array) -> Array:
    """1 / sinh, without overflow."""
    return -2 * np.exp(-x) / np.expm1(-2 * x)


def sinh_ratio(part: Array, whole: Array) -> Array:
    """sinh(part) / sinh(whole) for 0 <= part <= whole, without overflow."""
    return np.exp(part - whole) * np.expm1(-2 * part) / np.expm1(-2 * whole)


@dataclass(frozen=True)
class Zones:
    """The solution in each step. Slopes point outwards, away from the core."""

    core: Array  # length
    plastic: Array  # length at each end
    stress: Array  # at each end: clip(y)
    edge: Array  # y at each edge of the core
    edge_slope: Array

    @property
    def end_slope(self) -> Array:
        return self.edge_slope + self.stress * self.plastic

    def tangent(self) -> tuple[Array, Array]:
        """Derivative of each end's slope by its own slip, and by the other end's."""
        tanh = np.tanh(self.core)
        sech = 2 * np.exp(-self.core) / (1 + np.exp(-2 * self.core))
        scale = tanh * (1 + self.plastic.prod(axis=0)) + self.plastic.sum(axis=0)
        return (1 + self.plastic[::-1] * tanh) / scale, -sech / scale

    def sample(self, x: Array) -> tuple[Array, Array]:
        """y and y' at positions x, of shape (points, steps), from each step's left end."""
        whole = np.maximum(self.core, 1e-100)
        inside = np.clip(x - self.plastic[0], 0, whole)
        rising, falling = sinh_ratio(inside, whole), sinh_ratio(whole - inside, whole)
        y = self.edge[0] * falling + self.edge[1] * rising
        slope = self.edge_slope[1] * rising - self.edge_slope[0] * falling
        beyond = (self.plastic[0] - x, x - self.plastic[0] - self.core)
        for end, outwards in enumerate((-1, 1)):
            run, edge_slope, stress = beyond[end], self.edge_slope[end], self.stress[end]
            within = (run >= 0) & (self.plastic[end] > 0)
            y = np.where(within, self.edge[end] + edge_slope * run + stress * run**2 / 2, y)
            slope = np.where(within, outwards * (edge_slope + stress * run), slope)
        return y, slope

    def work(self) -> Array:
        """The integral of y^2 / 2 over the core and of |y| - 1/2 over the plastic zones."""
        invariant = self.edge[0] ** 2 - self.edge_slope[0] ** 2
        core = ((self.edge * self.edge_slope).sum(axis=0) + invariant * self.core) / 4
        run = self.plastic
        plastic = self.stress * (self.edge * run + self.edge_slope * run**2 / 2)
        work: Array = core + (plastic + run**3 / 6 - run / 2).sum(axis=0)
        return work


def zones(y: Array, length: Array, plastic: bool) -> Zones:
    """Solve each step of the given length for the slips y at its two ends."""
    stress = np.clip(y, -1, 1) if plastic else y
    excess = np.abs(y - stress)
    if not excess.any():
        return Zones(length, excess, y, y, _core_slopes(y, length))
    reach = np.sqrt(2 * excess).sum(axis=0)
    flowing = (stress[0] * stress[1] == 1) & (reach >= length)
    excess = np.where(flowing, 0.0, excess)
    core, run, slope = _find_core(stress, excess, length)
    # A step that flows throughout is one parabola: two zones that meet in the middle.
    chord = (y - y[::-1]) / length
    return Zones(
        core=np.where(flowing, 0.0, core),
        plastic=np.where(flowing, length / 2, run),
        stress=stress,
        edge=np.where(flowing, y.mean(axis=0) - stress * length**2 / 8, stress),
        edge_slope=np.where(flowing, chord, slope),
    )


def _core_slopes(edge: Array, core: Array) -> Array:
    return edge * np.tanh(core / 2) + (edge - edge[::-1]) * csch(core)


def _find_core(stress: Array, excess: Array, length: Array) -> tuple[Array, Array, Array]:
    """The core length at which the three zones fill the step; their sum rises with it."""
    low, high, core = np.zeros_like(length), length, length
    for _ in range(200):
        slope = _core_slopes(stress, core)
        outward = np.abs(slope)
        root = np.sqrt(outward**2 + 2 * excess) + 1e-300
        run = 2 * excess / (outward + root)
        surplus = core + run.sum(axis=0) - length
        settled = np.abs(surplus) <= 1e-14 * length
        if settled.all():
            break
        low, high = np.where(surplus < 0, core, low), np.where(surplus > 0, core, high)
        outward_rate = stress * csch(core) * slope[::-1]
        rate = 1 - (run / root * outward_rate).sum(axis=0)
        newton = core - surplus / np.maximum(rate, 1e-300)
        trial = np.where((newton > low) & (newton < high), newton, (low + high) / 2)
        core = np.where(settled, core, trial)
    return core, run, slope
