"""Rate many designs of one spec, a few to a task, without holding them all."""

import gc
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from hingegen.design.rating import Rated, rate
from hingegen.design.workers import Workers
from hingegen.joints.base import Spec

Tag = TypeVar("Tag")
Case = tuple[Tag, Mapping[str, Any]]  # whatever the caller wants back, and the design's values

BATCH = 8


def rate_all(
    spec: Spec, designs: Iterable[Case[Tag]], workers: Workers, with_strength: bool = False
) -> Iterator[tuple[Tag, Rated]]:
    designs = iter(designs)
    batches = iter(lambda: list(islice(designs, BATCH)), [])
    for rated in workers.map(partial(_rate_batch, spec, with_strength), batches):
        yield from rated


def _rate_batch(spec: Spec, with_strength: bool, batch: list[Case[Tag]]) -> list[tuple[Tag, Rated]]:
    rated = [(tag, rate(spec, values, with_strength)) for tag, values in batch]
    gc.collect()  # solvers hold their arrays in cycles, and Python's own collection comes late
    return rated
