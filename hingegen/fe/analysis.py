"""`hingegen fe`: the 2D analysis of a spec, and the studies that are asked for beside it."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from hingegen.errors import refuse, suggest
from hingegen.fe.adherends import POISSON_RANGE, adhesive_poisson
from hingegen.fe.cohesive_study import cohesive_study, require_toughness
from hingegen.fe.elastic_study import elastic_study
from hingegen.fe.energy_study import critical_energy, energy_study
from hingegen.fe.equations import TooLarge
from hingegen.fe.findings import Findings, Progress
from hingegen.fe.subject import Subject
from hingegen.joints.checking import with_provenance
from hingegen.joints.registry import KINDS, registration
from hingegen.results import Check, Results
from hingegen.spec.model import match_name


@dataclass(frozen=True)
class Request:
    """Empty `cases` or `parts` mean all."""

    cases: Sequence[str] = ()
    parts: Sequence[str] = ()
    cohesive: bool = False
    end_shapes: bool = False
    solid: bool = False


def analyse(
    spec: Any, request: Request, folder: Path, progress: Progress
) -> tuple[Results, Findings]:
    """Writes decks, VTU files and pictures into `folder`. The findings hold the report's plots."""
    kind = _fe_module(spec, request)
    spec = _with_cases(spec, request.cases)
    subjects = _of_parts(kind.subjects(spec), request.parts)
    if request.cohesive:
        require_toughness(spec)
    found = Findings(checks=_material_advice(subjects), assumed=_assumptions(spec, subjects))
    try:
        critical = critical_energy(spec, kind.tested)
        # The studies that may refuse come before the long work.
        extras = Findings()
        if request.end_shapes:
            extras.add(kind.end_shape_study(spec, critical, progress))
        if request.solid:
            parts = list(dict.fromkeys(subject.part for subject in subjects))
            extras.add(kind.solid_study(spec, parts, folder, progress))
        found.add(elastic_study(spec.name, subjects, spec.fe, folder, progress))
        if critical:
            found.add(energy_study(subjects, critical, spec.fe.nonlinear, progress))
        if request.cohesive:
            smeared = _of_parts(kind.subjects(spec, smear=True), request.parts)
            found.add(cohesive_study(spec, smeared, progress))
        found.add(extras)
    except (TooLarge, MemoryError) as error:
        cause = f"the 2D model is too large: {error or 'the memory ran out'}"
        remedy = "Lower fe.refinement, or use fewer steps or plies."
        raise spec.error("fe.refinement", cause, remedy) from None
    if all(check.status == "advice" for check in found.checks):
        found.summary.append(
            "These are elastic stresses, with no verdict on strength. For one, run `hingegen "
            "check`, or give fe.calibration, or use --cohesive."
        )
    results = Results(
        spec.kind, spec.name, found.checks, found.data, found.summary, found.tables, found.assumed
    )
    return with_provenance(results, spec), found


def _fe_module(spec: Any, request: Request) -> ModuleType:
    name = registration(spec.kind).fe
    if name is None:
        able = " and ".join(f"`{kind}`" for kind, entry in KINDS.items() if entry.fe)
        remedy = f"Use `hingegen check`; `fe` takes {able}."
        raise spec.error("kind", f"`{spec.kind}` has no finite-element model", remedy)
    module = import_module(name)
    for asked, function, flag in (
        (request.end_shapes, "end_shape_study", "--end-shapes"),
        (request.solid, "solid_study", "--3d"),
    ):
        if asked and not hasattr(module, function):
            raise refuse(f"does not apply to a {spec.kind}", "Leave it out.", flag)
    return module


def _chosen(asked: Sequence[str], names: Sequence[str], what: str) -> set[str]:
    chosen = set()
    for name in asked:
        found = match_name(name, names)
        if found is None:
            raise refuse(f"'{name}' is not a {what} here", suggest(name, names), f"--{what}")
        chosen.add(found)
    return chosen or set(names)


def _with_cases(spec: Any, asked: Sequence[str]) -> Any:
    chosen = _chosen(asked, [case.name for case in spec.loads], "case")
    return spec.model_copy(update={"loads": tuple(c for c in spec.loads if c.name in chosen)})


def _of_parts(subjects: list[Subject], asked: Sequence[str]) -> list[Subject]:
    chosen = _chosen(asked, list(dict.fromkeys(subject.part for subject in subjects)), "part")
    return [subject for subject in subjects if subject.part in chosen]


def _material_advice(subjects: Sequence[Subject]) -> list[Check]:
    low, high = POISSON_RANGE
    ratios = [adhesive_poisson(subject.adhesive) for subject in subjects]
    return [
        Check.advice(
            "fe.adhesive_poisson",
            f"The adhesive's E and G imply a Poisson's ratio of {ratio:.2f}. The model keeps G and "
            f"limits the ratio to between {low:g} and {high:g}. Check both moduli.",
        )
        for ratio in ratios
        if not low <= ratio <= high
    ][:1]


def _assumptions(spec: Any, subjects: Sequence[Subject]) -> dict[str, str]:
    assumed = {"fe.plane_strain": "The section is in plane strain, and every material is elastic."}
    if subjects[0].adhesive.cte is None:
        assumed["fe.adhesive_cte"] = "Not given, so the adhesive grows like its adherends' mean."
    if len(subjects[0].model.bonds) > 1 and spec.fe.butt_gaps == "empty":
        assumed["fe.butt_gaps"] = "Adhesive between the faces of a step is taken to be cracked."
    return assumed
