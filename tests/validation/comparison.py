"""One of our figures beside an independent one."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Comparison:
    quantity: str
    reference: float
    ours: float
    unit: str = ""
    tolerance: float | None = None  # relative; None for a known miss that is shown, not asserted
    note: str = ""

    @property
    def error(self):
        return self.ours / self.reference - 1 if self.reference else self.ours

    @property
    def agrees(self):
        return self.tolerance is None or abs(self.error) <= self.tolerance


def assert_agree(comparisons):
    assert any(row.tolerance is not None for row in comparisons), "nothing is asserted"
    misses = [row for row in comparisons if not row.agrees]
    assert not misses, misses
