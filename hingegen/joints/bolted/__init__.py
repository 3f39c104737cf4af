"""Two plates joined by rows of bolts or rivets."""

from hingegen.joints.bolted.checks import check_bolted
from hingegen.joints.bolted.plots import bolted_plots
from hingegen.joints.bolted.spec import BoltedSpec
from hingegen.joints.kind import Kind

KIND = Kind(BoltedSpec, check_bolted, bolted_plots)
