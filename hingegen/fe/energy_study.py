"""Strength by the strain-energy criterion, as checks."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any

from hingegen.fe.criterion import EnergyGauge
from hingegen.fe.findings import Findings, Progress
from hingegen.fe.solver import NoEquilibrium
from hingegen.fe.subject import Subject
from hingegen.joints.fe_options import Calibration
from hingegen.results import Check


def critical_energy(spec: Any, tested: Callable[[Any, Calibration], Subject]) -> float | None:
    """As given or as calibrated. A knock-down on strength counts twice in energy."""
    options, energy = spec.fe, spec.fe.critical_energy
    if options.calibration:
        specimen = tested(spec, options.calibration)
        try:
            energy = EnergyGauge(specimen.model, options.nonlinear).energy(specimen.loading)
        except NoEquilibrium as failure:
            cause = f"the specimen buckles at {failure.share:.0%} of this load"
            raise spec.error("fe.calibration", cause, "Check the load and its sign.") from None
    return energy and energy * spec.factors.knockdown**2


def energy_study(
    subjects: Sequence[Subject], critical: float, nonlinear: bool, progress: Progress
) -> Findings:
    checks, records = [], []
    for model, group in groupby(subjects, key=lambda subject: subject.model):
        gauge = EnergyGauge(model, nonlinear)
        for subject in group:
            progress(f"Strain-energy criterion: {subject.label}")
            if not subject.force:
                continue
            factor = gauge.reserve_factor(subject.loading, critical)
            load = factor * subject.force
            message = (
                f"The adhesive reaches its critical strain energy of {critical:.4g} mJ, or the "
                f"joint buckles, at {load:.4g} N; the factored load is {subject.force:.4g} N."
            )
            formula = f"U(RF x {subject.force:.4g} N) = Uc = {critical:.4g} mJ"
            part, case = subject.part, subject.case
            checks.append(
                Check.rated("fe.energy", part, case, factor, message, place="bond", formula=formula)
            )
            records.append({"part": part, "case": case, "failure_load_n": load})
    return Findings(
        checks=checks,
        data={"energy_criterion": {"critical_energy_mj": critical, "cases": records}},
        assumed={
            "fe.criterion": "The critical energy is fitted to one test. It holds for joints with "
            "that test's adherends, adhesive, overlap and temperature, and drifts away from them."
        },
    )
