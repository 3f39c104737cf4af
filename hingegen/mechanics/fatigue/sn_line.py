"""The S-N line lg N = intercept + slope lg S, by least squares on the life."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log10, sqrt

import numpy as np

from hingegen.mechanics.fatigue.limits import Life, life_from_log, student_t


@dataclass(frozen=True)
class SNLine:
    intercept: float
    slope: float
    scatter: float  # standard deviation of lg N about the line
    count: int
    mean_log_load: float
    load_spread: float  # sum of the squares of lg S about its mean

    def life(self, load: float, confidence: float) -> Life:
        """The median life, with the prediction limits for one more specimen."""
        offset = log10(load) - self.mean_log_load
        error = self.scatter * sqrt(1 + 1 / self.count + offset**2 / self.load_spread)
        half_width = student_t(confidence, self.count - 2) * error
        return life_from_log(self.intercept + self.slope * log10(load), half_width)

    def falls(self, confidence: float) -> bool:
        """Whether the tests show, at this confidence, that life shortens as the load rises."""
        slope_error = self.scatter / sqrt(self.load_spread)
        return self.slope + student_t(confidence, self.count - 2) * slope_error < 0

    def safe_load(self, cycles: float, confidence: float) -> float:
        """The load whose lower prediction limit is `cycles`. The line must fall."""
        # With u = lg S less its mean: (margin + slope u)^2 = k (1 + 1/n + u^2 / spread).
        k = (student_t(confidence, self.count - 2) * self.scatter) ** 2
        margin = self.intercept + self.slope * self.mean_log_load - log10(cycles)
        a = self.slope**2 - k / self.load_spread
        half_b = margin * self.slope
        c = margin**2 - k * (1 + 1 / self.count)
        offset = (-half_b - sqrt(max(half_b**2 - a * c, 0.0))) / a
        return float(10 ** min(self.mean_log_load + offset, 30.0))


def fit_sn_line(loads: Sequence[float], lives: Sequence[float]) -> SNLine:
    """Fit three or more failures at two or more loads."""
    x, y = np.log10(loads), np.log10(lives)
    slope, intercept = np.polyfit(x, y, 1)
    residuals = y - (intercept + slope * x)
    return SNLine(
        intercept=float(intercept),
        slope=float(slope),
        scatter=sqrt(residuals @ residuals / (len(x) - 2)),
        count=len(x),
        mean_log_load=float(x.mean()),
        load_spread=float(np.sum((x - x.mean()) ** 2)),
    )
