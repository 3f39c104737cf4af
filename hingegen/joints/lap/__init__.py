"""Single, double, stepped and scarf lap joints."""

from hingegen.joints.kind import Kind
from hingegen.joints.lap.checks import check_lap
from hingegen.joints.lap.plots import lap_plots
from hingegen.joints.lap.spec import LapSpec

KIND = Kind(LapSpec, check_lap, lap_plots)
