"""The force in a bolt that clamps a stack: its change with temperature, and its relaxation."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np


class Bar(NamedTuple):
    """The bolt, or the column of one clamped layer under the washer."""

    length: float
    modulus: float
    area: float
    cte: float

    @property
    def compliance(self) -> float:
        return self.length / (self.modulus * self.area)


@dataclass(frozen=True)
class Clamp:
    """A bolt and its stack as springs in series.

    With `equal_length` the stack is made as compliant as if it were as long as the bolt.
    """

    bolt: Bar
    stack: Sequence[Bar]
    equal_length: bool = False

    @property
    def stack_thickness(self) -> float:
        return sum(layer.length for layer in self.stack)

    @property
    def stack_compliance(self) -> float:
        stretch = self.bolt.length / self.stack_thickness if self.equal_length else 1.0
        return stretch * sum(layer.compliance for layer in self.stack)

    @property
    def interference_per_kelvin(self) -> float:
        """How much more the stack would grow than the bolt, were both free."""
        stack = sum(layer.length * layer.cte for layer in self.stack)
        return stack - self.bolt.length * self.bolt.cte

    @property
    def force_per_kelvin(self) -> float:
        return self.interference_per_kelvin / (self.bolt.compliance + self.stack_compliance)

    def force(self, preload: float, temperature_change: float) -> float:
        """The bolt's force; nil once the joint has come loose."""
        return max(preload + self.force_per_kelvin * temperature_change, 0.0)


class Relaxation(NamedTuple):
    """F(t) = F(0) / (1 + rate t^exponent): power-law creep of the stack at a fixed total length."""

    rate: float
    exponent: float

    def retained(self, hours: float) -> float:
        """The share of the initial force that is left."""
        return float(1 / (1 + self.rate * hours**self.exponent))


def fit_relaxation(hours: Sequence[float], retained: Sequence[float]) -> Relaxation:
    """Fit to two or more times after tightening, each with a retained share below 1."""
    creep = 1 / np.asarray(retained) - 1
    # Weighted so that an error in a force counts alike at every point, not most where the
    # loss is too small to read.
    weights = creep * np.square(retained)
    exponent, log_rate = np.polyfit(np.log(hours), np.log(creep), 1, w=weights)
    return Relaxation(float(np.exp(log_rate)), float(exponent))
