"""The spec of a lap joint."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hingegen.errors import InputError, Problem, refuse
from hingegen.joints.base import Factors, Spec
from hingegen.joints.bonded.spec import Analysis, BondLine, Disbond
from hingegen.joints.cases import named, or_table
from hingegen.joints.fe_options import FeOptions
from hingegen.joints.lap.adherend import Adherend
from hingegen.spec import limits
from hingegen.spec.fields import Force, Length, Temperature, Text, Thickness, Whole
from hingegen.spec.model import Model

DEFAULT_STEPS = 3


class LapCase(Model):
    """Limit loads at one temperature."""

    name: Text = Field("", description="The name in the reports. Default `case 1` and so on.")
    force: Force = Field(0.0, description="Along the whole joint, tension positive.")
    transverse: Force = Field(
        0.0,
        description="Three-point bending, at the middle of the overlap. Positive presses on "
        "`second`. The joint then rests on two rollers, `span` apart, and not in its grips.",
    )
    temperature: Temperature = Field(20.0, description="Temperature of the joint.")

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if not self.model_fields_set & {"force", "transverse"}:
            raise refuse("has no load", "Give `force`, `transverse`, or both; 0 is allowed.")
        return self


LapCases = Annotated[
    tuple[LapCase, ...],
    Field(min_length=1, max_length=limits.CASES),
    named("case"),
    or_table(LapCase, {"case": "name"}, limits.CASES),
]


class LapSpec(Spec):
    """Two adherends bonded in a single, double, stepped or scarf lap."""

    kind: Literal["lap"] = Field("lap", description="The kind of joint.")
    joint: Literal["single", "double", "stepped", "scarf"] = Field(
        "single", description="The type of lap."
    )
    width: Length = Field(description="Of the adherends and the bond.")
    overlap: Length = Field(description="Length of the bond, along the joint.")
    first: Adherend = Field(description="The lower adherend; in a double lap, the inner one.")
    second: Adherend = Field(description="The upper adherend; in a double lap, each outer one.")
    adhesive: BondLine = Field(description="The bond line.")
    steps: Annotated[int, Whole(1, limits.STEPS)] | None = Field(
        None, description=f"Number of steps of a stepped lap. Default {DEFAULT_STEPS}."
    )
    scarf_tip: Thickness | None = Field(
        None, description="Thickness of a scarf's tips. Default one ply, or 0.1 mm of metal."
    )
    span: Length | None = Field(
        None,
        description="Between the rollers under a transverse load, centred on the overlap. "
        "Default as wide as the shorter free length allows.",
    )
    factors: Factors = Field(default_factory=Factors, description="Safety factors.")
    loads: LapCases = Field(description="Limit load cases: a list, or the name of a CSV file.")
    analysis: Analysis = Field(default_factory=Analysis, description="The methods.")
    disbond: Disbond | None = Field(
        None, description="A flaw in every bond line, placed from the tip of `first`."
    )
    fe: FeOptions = Field(default_factory=FeOptions, description="Options of `hingegen fe`.")

    @property
    def step_count(self) -> int:
        return self.steps or DEFAULT_STEPS

    @property
    def widest_span(self) -> float:
        return self.overlap + 2 * min(self.first.free_length, self.second.free_length)

    def problems(self) -> Iterator[Problem]:
        from hingegen.joints.lap.layout import lap_layout  # it imports this module

        found = [*self._adherend_problems(), *self._joint_problems(), *self._long_slopes()]
        yield from found
        if not found:
            try:
                lap_layout(self)
            except InputError as error:
                yield from error.problems
        if self.joint == "stepped":
            yield from self.analysis.grid_problems(self.step_count)
        yield from self._bending_problems()

    def _adherend_problems(self) -> Iterator[Problem]:
        for name, adherend in (("first", self.first), ("second", self.second)):
            yield from adherend.material_problems(self, name)
            for key in ("inner_taper", "outer_taper", "bead"):
                if getattr(adherend, key) and self.joint in ("stepped", "scarf"):
                    cause = f"has no place on a {self.joint} lap, whose tips are buried"
                    yield Problem(cause, "Remove it.", f"{name}.{key}")

    def _joint_problems(self) -> Iterator[Problem]:
        for key, joint in (("steps", "stepped"), ("scarf_tip", "scarf")):
            if getattr(self, key) and self.joint != joint:
                remedy = f"Remove it, or write `joint: {joint}`."
                yield Problem(f"has no meaning in a {self.joint} lap", remedy, key)
        if self.joint == "double" and self.first.outer_taper:
            cause = "the inner adherend of a double lap is bonded on both faces"
            yield Problem(cause, "Use `inner_taper`.", "first.outer_taper")
        if self.joint == "double" and self.first.angles != self.first.angles[::-1]:
            cause = "the inner adherend of a double lap must be symmetric"
            yield Problem(cause, "Mirror the layup, as in [0/90]s.", "first.layup")
        if self.disbond:
            end = self.disbond.start + self.disbond.length
            if end > self.overlap * (1 + 1e-9) or self.disbond.length >= 0.999 * self.overlap:
                cause = f"runs from {self.disbond.start:g} to {end:g} mm"
                remedy = f"Keep it within the {self.overlap:g} mm overlap, and leave some bond."
                yield Problem(cause, remedy, "disbond")

    def _long_slopes(self) -> Iterator[Problem]:
        lengths = {"overlap": self.overlap} if self.joint == "scarf" else {}
        for name, adherend in (("first", self.first), ("second", self.second)):
            for key in ("inner_taper", "outer_taper"):
                if taper := getattr(adherend, key):
                    lengths[f"{name}.{key}.length"] = taper.length
        for key, length in lengths.items():
            if length > limits.SLOPE_LENGTH:
                cause = f"{length:g} mm is more than the limit of {limits.SLOPE_LENGTH} mm"
                yield Problem(f"{cause} for a scarf or a taper", "Check its unit.", key)

    def _bending_problems(self) -> Iterator[Problem]:
        if self.span and not self.overlap < self.span <= self.widest_span * (1 + 1e-9):
            remedy = f"Give more than {self.overlap:g} and at most {self.widest_span:g} mm."
            yield Problem("the rollers must stand on the free lengths", remedy, "span")
        for index, case in enumerate(self.loads):
            key = f"loads.{index}.transverse"
            if case.transverse and self.analysis.theory != "beam":
                cause = f"the theory `{self.analysis.theory}` has no bending"
                yield Problem(cause, "Use `analysis: {theory: beam}`.", key)
            elif case.transverse and self.joint == "double":
                cause = "a double lap is solved as a symmetric half, which cannot bend"
                yield Problem(cause, "Remove the transverse load.", key)
