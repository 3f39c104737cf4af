"""Elastic shear lag for many designs in one call."""

import numpy as np
from numpy.typing import ArrayLike

from hingegen.arrays import Array
from hingegen.mechanics.bondline.lag_step import csch


def batched_shear_lag(
    *,
    length: ArrayLike,
    width: ArrayLike,
    compliance: ArrayLike,
    lower_ea: ArrayLike,
    upper_ea: ArrayLike,
    force: ArrayLike,
    mismatch: ArrayLike = 0.0,
) -> Array:
    """Adhesive shear at both ends of each step, where it peaks: shape (designs, steps, 2).

    `force` has one value per design; the rest broadcast to (designs, steps). `compliance` is
    the adhesive's t / G, and `mismatch` the lower adherend's free strain less the upper's.
    """
    given = (length, width, compliance, lower_ea, upper_ea, np.reshape(force, (-1, 1)), mismatch)
    arrays = [np.ascontiguousarray(a.T, dtype=float) for a in np.broadcast_arrays(*given)]
    if not all(np.isfinite(a).all() for a in arrays) or min(a.min() for a in arrays[:5]) <= 0:
        raise ValueError("sizes and stiffnesses must be positive, and the loads finite")
    lengths, widths, compliances, lower, upper, forces, mismatches = arrays
    flexibility = 1 / lower + 1 / upper
    decay = np.sqrt(widths * flexibility / compliances)
    coupling = decay / flexibility * csch(decay * lengths)
    ground = decay / flexibility * np.tanh(decay * lengths / 2)
    shared = (forces / upper - mismatches) / flexibility

    # Tridiagonal elimination, arranged so that it only adds positive stiffnesses.
    slip = np.diff(shared, axis=0, prepend=0.0, append=forces[:1])
    pivot = np.empty_like(coupling)
    behind = np.zeros(slip.shape[1])
    for i in range(len(coupling)):
        pivot[i] = behind + ground[i] + coupling[i]
        slip[i + 1] += coupling[i] / pivot[i] * slip[i]
        behind = ground[i] + coupling[i] / pivot[i] * (behind + ground[i])
    slip[-1] /= behind
    for i in reversed(range(len(coupling))):
        slip[i] = (slip[i] + coupling[i] * slip[i + 1]) / pivot[i]
    return np.stack([(slip[:-1] / compliances).T, (slip[1:] / compliances).T], axis=2)
