"""A bonded sleeve or collar in torsion."""

from hingegen.joints.kind import Kind
from hingegen.joints.sleeve.checks import check_sleeve
from hingegen.joints.sleeve.plots import sleeve_plots
from hingegen.joints.sleeve.spec import SleeveSpec

KIND = Kind(SleeveSpec, check_sleeve, sleeve_plots)
