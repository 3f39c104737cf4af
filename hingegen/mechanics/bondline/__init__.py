"""One bond-line engine for any stack of segments, shared by the hinge and the laps."""

from .beam import Beam
from .model import AdhesiveLayer, InPlane, Section, Segment, Supports
from .shear_lag import ShearLag
from .state import BondLine, Buckled, Collapse, State

__all__ = [
    "AdhesiveLayer",
    "Beam",
    "BondLine",
    "Buckled",
    "Collapse",
    "InPlane",
    "Section",
    "Segment",
    "ShearLag",
    "State",
    "Supports",
]
