"""One bond-line engine for any stack of segments, shared by the hinge and the laps."""

from .batch import batched_shear_lag
from .beam import Beam
from .crosswise import shear_flow, transverse_shear
from .karpov import Karpov, first_sizing_stress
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
    "Karpov",
    "Section",
    "Segment",
    "ShearLag",
    "State",
    "Supports",
    "batched_shear_lag",
    "first_sizing_stress",
    "shear_flow",
    "transverse_shear",
]
