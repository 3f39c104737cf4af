"""The part of a lap spec that describes one adherend and the shape of its end."""

from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from hingegen.errors import refuse
from hingegen.joints.base import MetalOrPlyName
from hingegen.materials.layup import Angles, Layup, parse_layup
from hingegen.spec import units
from hingegen.spec.fields import Length, PlyThickness, Quantity, Thickness
from hingegen.spec.model import Model


class Taper(Model):
    """A straight chamfer that thins an adherend towards its tip."""

    length: Length = Field(description="Along the joint, from the tip.")
    depth: Length = Field(description="Thickness taken off at the tip.")


class Bead(Model):
    """A triangular fillet of adhesive against an adherend's tip."""

    angle: Annotated[float, Quantity(units.ANGLE, 10, 80)] = Field(
        45.0, description="Between the bead's free face and the other adherend."
    )
    height: Length | None = Field(
        None, description="From the other adherend's face. Default the whole height of the tip."
    )


class Adherend(Model):
    """A metal plate, given by its thickness, or a laminate, given by its layup."""

    material: MetalOrPlyName = Field(description="A metal or a ply.")
    thickness: Thickness | None = Field(None, description="Of a metal.")
    layup: Layup | None = Field(None, description="Of a laminate: every ply, from the bond out.")
    ply_thickness: PlyThickness | None = Field(None, description="Of a laminate.")
    free_length: Length = Field(75.0, description="From the overlap to the grip.")
    inner_taper: Taper | None = Field(None, description="On the bonded face; adhesive fills it.")
    outer_taper: Taper | None = Field(None, description="On the outer face.")
    bead: Bead | None = Field(None, description="At this adherend's tip; `true` for a 45° one.")

    @field_validator("bead", mode="before")
    @classmethod
    def _yes_or_no(cls, value: Any) -> Any:
        answers: dict[str, Any] = {"true": {}, "yes": {}, "false": None, "no": None}
        return answers.get(str(value).lower(), value)

    @model_validator(mode="after")
    def _has_one_thickness(self) -> Self:
        if self.layup is None:
            if self.ply_thickness:
                raise refuse("is missing, though ply_thickness is given", "Add it.", "layup")
            if self.thickness is None:
                remedy = "Give `thickness` for a metal, or `layup` and `ply_thickness`."
                raise refuse("is missing", remedy, "thickness")
        elif self.ply_thickness is None:
            raise refuse("is missing", "Give the cured thickness of one ply.", "ply_thickness")
        elif self.thickness and abs(self.thickness / self.total_thickness - 1) > 1e-3:
            cause = (
                f"is {self.thickness:g} mm, but the layup's {len(self.angles)} plies "
                f"make {self.total_thickness:g} mm"
            )
            raise refuse(cause, "Leave it out, or repeat the layup, as in [0/90]4s.", "thickness")
        return self

    @property
    def angles(self) -> Angles:
        return parse_layup(self.layup) if self.layup else ()

    @property
    def tapers(self) -> list[Taper]:
        return [taper for taper in (self.inner_taper, self.outer_taper) if taper]

    @property
    def total_thickness(self) -> float:
        if self.ply_thickness:
            return len(self.angles) * self.ply_thickness
        return self.thickness or 0.0
