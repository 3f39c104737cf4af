"""The kinds of joint. Modules are named, not imported, so that each loads only when it is used."""

from dataclasses import dataclass
from importlib import import_module
from importlib.resources import files

from hingegen.errors import refuse, suggest
from hingegen.joints.kind import Kind
from hingegen.spec.model import match_name


@dataclass(frozen=True)
class Registration:
    """The kind's package, and its modules in the outer layers where it has them."""

    package: str
    cad: str | None = None
    fe: str | None = None
    drawings: str | None = None
    shop: str | None = None

    @property
    def kind(self) -> Kind:
        return import_module(self.package).KIND

    @property
    def starter(self) -> str:
        return files(self.package).joinpath("starter.yaml").read_text(encoding="utf-8")


KINDS = {
    "hinge": Registration(
        "hingegen.joints.hinge",
        cad="hingegen.cad.hinge",
        fe="hingegen.fe.hinge",
        drawings="hingegen.report.drawings.hinge",
        shop="hingegen.report.shop.hinge",
    ),
    "lap": Registration(
        "hingegen.joints.lap",
        cad="hingegen.cad.lap",
        fe="hingegen.fe.lap",
        drawings="hingegen.report.drawings.lap",
    ),
    "sleeve": Registration(
        "hingegen.joints.sleeve",
        cad="hingegen.cad.sleeve",
        drawings="hingegen.report.drawings.sleeve",
    ),
    "bolted": Registration(
        "hingegen.joints.bolted",
        cad="hingegen.cad.bolted",
        drawings="hingegen.report.drawings.bolted",
    ),
    "preload": Registration("hingegen.joints.preload"),
    "fatigue": Registration("hingegen.joints.fatigue"),
}


def registration(name: object) -> Registration:
    found = match_name(name, KINDS)
    if found is None:
        raise refuse(f"'{name}' is not a kind of joint", suggest(str(name), KINDS), "kind")
    return KINDS[found]
