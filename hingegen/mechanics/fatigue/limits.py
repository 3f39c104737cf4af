"""A life with its confidence limits."""

from typing import NamedTuple

from scipy.special import stdtrit

LOG_CYCLES_CAP = 15.0  # keeps a hopelessly wide limit finite


class Life(NamedTuple):
    cycles: float
    lower: float
    upper: float


def student_t(confidence: float, freedom: int) -> float:
    """Half-width, in standard errors, of a two-sided interval."""
    return float(stdtrit(freedom, (1 + confidence) / 2))


def life_from_log(log_cycles: float, half_width: float) -> Life:
    logs = (log_cycles, log_cycles - half_width, log_cycles + half_width)
    return Life(*(10 ** min(float(log), LOG_CYCLES_CAP) for log in logs))
