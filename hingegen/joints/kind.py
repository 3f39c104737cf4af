"""What a kind of joint provides. Its package holds one `KIND` and a `starter.yaml`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from hingegen.joints.base import Spec
from hingegen.results import Plot, Results


@dataclass(frozen=True)
class Kind:
    """`check` and `plots` take the kind's own spec. Only reports call `plots`."""

    spec: type[Spec]
    check: Callable[[Any], Results]
    plots: Callable[[Any], Sequence[Plot]]
