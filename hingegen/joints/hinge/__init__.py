"""A pair of wing-root hinges, bonded in steps to the spar flanges."""

from hingegen.joints.hinge.checks import check_hinge
from hingegen.joints.hinge.plots import hinge_plots
from hingegen.joints.hinge.spec import HingeSpec
from hingegen.joints.kind import Kind

KIND = Kind(HingeSpec, check_hinge, hinge_plots)
