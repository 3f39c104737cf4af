"""Single, double, stepped and scarf lap joints."""

from typing import NoReturn

from hingegen.joints.kind import Kind
from hingegen.joints.lap.spec import LapSpec


def _unfinished(spec: LapSpec) -> NoReturn:
    raise NotImplementedError("lap joints load and lay out, but have no checks yet")


KIND = Kind(LapSpec, _unfinished, _unfinished)
