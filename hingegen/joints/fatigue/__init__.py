"""Fatigue life from test records."""

from hingegen.joints.fatigue.checks import check_fatigue
from hingegen.joints.fatigue.plots import fatigue_plots
from hingegen.joints.fatigue.spec import FatigueSpec
from hingegen.joints.kind import Kind

KIND = Kind(FatigueSpec, check_fatigue, fatigue_plots)
