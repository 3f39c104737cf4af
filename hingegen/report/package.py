"""The papers of a design package, for any kind of joint. Each loads its libraries on first use.

A kind's `drawings` module has `drawings(spec, results)` and may have `diagrams(spec)`; its `shop`
module has `papers(spec, results)`. None of them imports cadquery.
"""

from collections.abc import Sequence
from importlib import import_module

from hingegen.joints.base import Spec
from hingegen.joints.registry import registration
from hingegen.results import Mesh, Plot, Results


def report_html(
    spec: Spec, results: Results, plots: Sequence[Plot] = (), meshes: Sequence[Mesh] = ()
) -> str:
    from hingegen.report.page import render_page

    module = registration(spec.kind).drawings
    draw = getattr(import_module(module), "diagrams", None) if module else None
    return render_page(results, plots, meshes=meshes, diagrams=draw(spec) if draw else ())


def workbook_bytes(results: Results, plots: Sequence[Plot] = ()) -> bytes:
    from hingegen.report.workbook import workbook_bytes as saved

    return saved(results, plots)


def drawing_files(spec: Spec, results: Results) -> dict[str, bytes]:
    """A DXF and a PDF of each drawing, by file name."""
    module = registration(spec.kind).drawings
    if module is None:
        return {}
    from hingegen.report.drawings.files import files_of

    return files_of(import_module(module).drawings(spec, results), results)


def shop_files(spec: Spec, results: Results) -> dict[str, bytes]:
    """The papers for the shop, by file name."""
    module = registration(spec.kind).shop
    return import_module(module).papers(spec, results) if module else {}
