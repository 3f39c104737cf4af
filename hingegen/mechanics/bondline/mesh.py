"""Points along the joint, crowded towards the ends of each segment where stresses peak."""

import numpy as np

from hingegen.arrays import Array, Indices


def graded(length: Array, scale: Array, fraction: Array) -> Array:
    """Map fractions 0..1 to positions 0..length whose spacing grows geometrically inwards.

    `scale` is the size of the boundary layer at each end.
    """
    growth = np.log1p(length / (2 * scale))
    from_end = scale * np.expm1(growth * 2 * np.minimum(fraction, 1 - fraction))
    return np.where(fraction <= 0.5, from_end, length - from_end)


def elements(length: Array, scale: Array, refinement: int = 1) -> tuple[Indices, Array, Array]:
    """Owner, left end and length of elements that at most double in size from each end."""
    counts = refinement * np.ceil(2 * np.log2(1 + length / (2 * scale))).astype(np.intp)
    owner = np.repeat(np.arange(len(length)), counts)
    rank = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
    left, right = (graded(length[owner], scale[owner], (rank + i) / counts[owner]) for i in (0, 1))
    return owner, (np.cumsum(length) - length)[owner] + left, right - left
