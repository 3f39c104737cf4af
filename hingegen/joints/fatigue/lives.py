"""What the tests say: each specimen's life, and the S-N line through them."""

from dataclasses import dataclass

from hingegen.joints.fatigue.spec import FatigueSpec, FatigueTest
from hingegen.mechanics.fatigue.elongation import ElongationFit, fit_elongation
from hingegen.mechanics.fatigue.limits import Life
from hingegen.mechanics.fatigue.sn_line import SNLine, fit_sn_line

MOST_EXTRAPOLATION = 2.0  # a prediction is trusted once the test has run half of it


@dataclass(frozen=True)
class Specimen:
    test: FatigueTest
    fit: ElongationFit | None
    predicted: Life | None

    @property
    def cycles_run(self) -> float:
        recorded = max((reading.cycles for reading in self.test.readings), default=0.0)
        return self.test.failed_at or max(self.test.survived or 0.0, recorded)

    @property
    def trusted(self) -> Life | None:
        """The prediction, unless it reaches too far or the specimen has outlived it."""
        if self.fit is None or self.predicted is None:
            return None
        reach = MOST_EXTRAPOLATION * 10**self.fit.last_log_cycles
        is_outlived = (self.test.survived or 0.0) > self.predicted.cycles
        return self.predicted if self.predicted.cycles <= reach and not is_outlived else None

    @property
    def life(self) -> float | None:
        """Observed, or else predicted."""
        return self.test.failed_at or (self.trusted.cycles if self.trusted else None)

    @property
    def shown_life(self) -> float:
        """The life that the test vouches for."""
        if self.test.failed_at is None and self.trusted:
            return max(self.trusted.lower, self.test.survived or 0.0)
        return self.cycles_run


def specimens_of(spec: FatigueSpec) -> list[Specimen]:
    specimens = []
    for test in spec.tests:
        fit = predicted = None
        if record := test.record:
            fit = fit_elongation([one.cycles for one in record], [one.elongation for one in record])
            predicted = fit.life(spec.failure_growth, spec.confidence)
        specimens.append(Specimen(test, fit, predicted))
    return specimens


def sn_points(specimens: list[Specimen]) -> list[tuple[float, float]]:
    """(load, life) of each specimen that has both."""
    return [(one.test.level, one.life) for one in specimens if one.test.level and one.life]


def sn_line_of(specimens: list[Specimen]) -> SNLine | None:
    """None with fewer than three lives, or with one load."""
    points = sn_points(specimens)
    loads = [load for load, _ in points]
    if len(points) < 3 or max(loads) < 1.001 * min(loads):
        return None
    return fit_sn_line(loads, [life for _, life in points])
