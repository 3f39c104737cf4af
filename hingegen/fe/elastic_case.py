"""One part under one case: solved on two meshes, and set beside the `beam` theory."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hingegen.fe.fields import Fields, Trace
from hingegen.fe.subject import Subject
from hingegen.mechanics.bondline import Collapse, State
from hingegen.results import Check, Curve, Plot

LARGEST_MESH_CHANGE = 0.1
LARGEST_SHORTFALL = 0.1  # of `beam` below FE
NEGLIGIBLE = 0.1  # of the adhesive's strength: differences of smaller stresses are not advised on


@dataclass(frozen=True)
class ElasticCase:
    subject: Subject
    fine: Fields
    coarse: Fields  # with elements twice the size

    @cached_property
    def midline(self) -> Trace:
        return self.fine.midline()

    @cached_property
    def interlaminar(self) -> dict[str, Trace]:
        return self.fine.interlaminar()

    @cached_property
    def beam(self) -> State | None:
        try:
            return self.subject.beam()
        except Collapse:
            return None

    @cached_property
    def mesh_change(self) -> dict[str, float]:
        """The relative change from the coarse mesh to the fine one."""
        fine, coarse = self.midline, self.coarse.midline()
        floor = max(0.1 * fine.peak_shear, 1e-6)  # keeps round-off from reading as an error
        energy = self.fine.energy("bond")
        return {
            "energy": abs(self.coarse.energy("bond") - energy) / max(energy, 1e-9),
            "shear": abs(coarse.peak_shear - fine.peak_shear) / max(fine.peak_shear, floor),
            "peel": abs(coarse.peak_peel - fine.peak_peel) / max(fine.peak_peel, floor),
        }

    def record(self) -> dict[str, Any]:
        line, beam, plies = self.midline, self.beam, self.interlaminar.values()
        return {
            "adhesive_strain_energy_mj": self.fine.energy("bond"),
            "all_adhesive_strain_energy_mj": self.fine.energy("adhesive"),
            "peak_shear_mpa": line.peak_shear,
            "peak_shear_x_mm": line.x[np.abs(line.shear).argmax()],
            "peak_peel_mpa": line.peak_opening,
            "peak_peel_x_mm": line.x[line.peel.argmax()],
            "peak_pressure_mpa": max(0.0, -float(line.peel.min())),
            "interlaminar_shear_mpa": max((trace.peak_shear for trace in plies), default=None),
            "interlaminar_peel_mpa": max((trace.peak_opening for trace in plies), default=None),
            "nodes": len(self.fine.mesh.points),
            **{f"{name}_mesh_change_percent": 100 * c for name, c in self.mesh_change.items()},
            "beam_peak_shear_mpa": beam and beam.peak_shear,
            "beam_peak_peel_mpa": beam and beam.peak_peel,
            "beam_strain_energy_mj": beam and beam.energy * self.subject.model.copies,
        }

    def advice(self) -> Iterator[tuple[float, Check]]:
        """Each piece with its weight, so that only the worst case's need be shown."""
        subject, line, adhesive = self.subject, self.midline, self.subject.adhesive

        def advise(weight: float, name: str, message: str) -> tuple[float, Check]:
            return weight, Check.advice(f"fe.{name}", message, subject.part, subject.case)

        name, change = max(self.mesh_change.items(), key=lambda item: item[1])
        if change > LARGEST_MESH_CHANGE:
            message = f"The {name} changes by {change:.0%} between the two meshes."
            yield advise(change, "mesh", f"{message} Raise fe.refinement.")
        if (excess := line.peak_shear / adhesive.shear_strength) > 1:
            yield advise(
                excess,
                "elastic_adhesive",
                f"The elastic shear, {line.peak_shear:.3g} MPa, is above the adhesive's strength of "
                f"{adhesive.shear_strength:.3g} MPa. A ductile adhesive yields and sheds such a "
                "peak; a brittle one cracks. `hingegen check` and --cohesive rate the bond.",
            )
        if subject.unseen:
            message = f"The 2D model leaves out {' and '.join(subject.unseen)}."
            yield advise(1, "section", f"{message} They act across the width; `check` has them.")
        if self.beam is None:
            return
        for name, ours, theirs, strength, along in (
            (
                "shear",
                line.peak_shear,
                self.beam.peak_shear,
                adhesive.shear_strength,
                abs(line.shear),
            ),
            ("peel", line.peak_opening, self.beam.peak_peel, adhesive.peel_strength, line.peel),
        ):
            if theirs < (1 - LARGEST_SHORTFALL) * ours and ours > NEGLIGIBLE * strength:
                yield advise(
                    ours,
                    f"beam_{name}",
                    f"FE finds {ours:.3g} MPa of elastic {name} at x = {line.x[along.argmax()]:.1f} "
                    f"mm, and `beam` at most {theirs:.3g} MPa ({subject.label}). The reserve factor "
                    f"that `check` gives for {name} may be too high.",
                )

    def plots(self) -> Iterator[Plot]:
        line, beam, group = self.midline, self.beam, self.subject.label
        # The beam theory counts shear as positive where it hands tension downwards.
        for title, ours, theirs in (
            ("Shear", -line.shear, beam and beam.shear),
            ("Peel", line.peel, beam and beam.peel),
        ):
            curves = [Curve("FE", line.x.tolist(), ours.tolist())]
            if beam and theirs is not None:
                x = beam.x + self.subject.beam_origin
                bonded = (x >= line.x[0] - 1e-6) & (x <= line.x[-1] + 1e-6)
                curves.append(Curve("beam", x[bonded].tolist(), theirs[bonded].tolist(), "dashed"))
            yield Plot(
                f"{title} on the adhesive's mid-line", "x (mm)", "Stress (MPa)", curves, group
            )
        for body, trace in self.interlaminar.items():
            x = trace.x.tolist()
            curves = [
                Curve("shear", x, (-trace.shear).tolist()),
                Curve("peel", x, trace.peel.tolist()),
            ]
            note = "In the middle of the second ply from the bond."
            yield Plot(
                f"Interlaminar stress in `{body}`", "x (mm)", "Stress (MPa)", curves, group, note
            )
