"""Check, size and draw joints between metal fittings and carbon-fibre structure.

The names in `__all__` are the Python interface. All else is internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hingegen.errors import InputError
from hingegen.results import Check, Results
from hingegen.version import __version__

if TYPE_CHECKING:
    from hingegen.design.optimize import optimize
    from hingegen.joints.base import Spec
    from hingegen.joints.checking import check
    from hingegen.joints.loading import load
    from hingegen.pipeline.build import build

__all__ = [
    "Check",
    "InputError",
    "Results",
    "Spec",
    "__version__",
    "build",
    "check",
    "load",
    "optimize",
]

# Imported on first use, so that the command line starts quickly.
_MODULES = {
    "Spec": "hingegen.joints.base",
    "build": "hingegen.pipeline.build",
    "check": "hingegen.joints.checking",
    "load": "hingegen.joints.loading",
    "optimize": "hingegen.design.optimize",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'hingegen' has no attribute '{name}'")
    return getattr(import_module(_MODULES[name]), name)
