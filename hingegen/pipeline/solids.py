"""The part of a build that needs the CAD kernel."""

from collections.abc import Set
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from hingegen.cad.kernel import load_kernel
from hingegen.joints.base import Spec
from hingegen.report.mass import mass_csv, mass_markdown, with_mass
from hingegen.results import Mesh, Results

if TYPE_CHECKING:
    from hingegen.cad.part import Model


def make_solids(cad_module: str, spec: Spec) -> "Model":
    load_kernel()
    return import_module(cad_module).model(spec)


def write_solids(
    model: "Model", results: Results, outputs: Set[str], folder: Path
) -> tuple[Results, list[Mesh]]:
    """Returns the results with their masses, and the meshes if the report needs them."""
    from hingegen.cad.mass import mass_data
    from hingegen.cad.step import write_step_files

    results = with_mass(model.annotate(results), mass_data(model))
    if "step" in outputs:
        write_step_files(model, folder, results.name, results.passed)
    if "mass" in outputs:
        (folder / "mass_report.md").write_bytes(mass_markdown(results).encode("utf-8"))
        (folder / "mass_report.csv").write_bytes(mass_csv(results))
    if not outputs & {"meshes", "report"}:
        return results, []

    from hingegen.cad.meshes import Mesher

    mesher = Mesher()
    if "meshes" in outputs:
        mesher.write(model, folder / "meshes")
    return results, mesher.views(model.joint)
