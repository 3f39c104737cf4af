"""Compare two specs or saved results."""

import logging
from importlib import import_module
from pathlib import Path

from hingegen.cad.kernel import load_kernel
from hingegen.errors import InputError, refuse
from hingegen.joints.base import Spec
from hingegen.joints.checking import check
from hingegen.joints.loading import load
from hingegen.joints.registry import registration
from hingegen.pipeline.files import write_file
from hingegen.report.compare import Comparison
from hingegen.report.mass import with_mass
from hingegen.report.paper import Section, render_paper
from hingegen.report.saved import read_saved
from hingegen.results import Results

log = logging.getLogger("hingegen")


def compared(a: Path, b: Path, weigh: bool) -> Comparison:
    """Both sides are read before either is checked, so a bad one is refused at once."""
    sides = [_read(path / "results.json" if path.is_dir() else path) for path in (a, b)]
    return Comparison(*(_checked(s, weigh) if isinstance(s, Spec) else s for s in sides))


def write_comparison(comparison: Comparison, path: Path) -> None:
    if path.suffix.lower() not in (".html", ".htm"):
        raise refuse("is not the name of a page", "End it in .html.", "--output", str(path))
    a, b = comparison.a.name, comparison.b.name
    sections = map(Section.of, (*comparison.tables(), comparison.other_table()))
    write_file(path, render_paper("Comparison", a if a == b else f"{a} against {b}", sections))


def _read(path: Path) -> Spec | Results:
    return read_saved(path) or load(path)


def _checked(spec: Spec, weigh: bool) -> Results:
    results, module = check(spec), registration(spec.kind).cad
    if module is None or not weigh:
        return results
    try:
        load_kernel()
    except InputError as error:
        log.warning("Masses are left out: %s", error)
        return results
    from hingegen.cad.mass import mass_data

    model = import_module(module).model(spec)
    return with_mass(model.annotate(results), mass_data(model))
