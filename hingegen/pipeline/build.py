"""Check a joint, and write its solids, masses and reports."""

import hashlib
import json
import logging
import os
import sys
from collections.abc import Iterable, Sequence, Set
from pathlib import Path

from hingegen.joints.base import Spec
from hingegen.joints.checking import check
from hingegen.joints.loading import Source, load
from hingegen.joints.registry import registration
from hingegen.pipeline.folder import default_folder, output_folder
from hingegen.pipeline.outputs import NEED_A_SHAPE, PAPERS, chosen_outputs
from hingegen.pipeline.papers import papers_meanwhile
from hingegen.pipeline.solids import write_solids
from hingegen.pipeline.watch import named_files, stamps
from hingegen.report import package
from hingegen.results import Mesh, Results
from hingegen.version import __version__

log = logging.getLogger("hingegen")


def build(
    source: Source,
    output: str | os.PathLike[str] | None = None,
    only: str | Iterable[str] | None = None,
) -> Results:
    """Write the design package into `output`, by default output/<spec's name>/.

    `only` picks from step, meshes, mass, report, workbook, drawings and shop; results.json is
    always written. A joint that fails its checks is written too. After an `InputError`, no file
    has changed.
    """
    outputs = chosen_outputs(only)
    spec = load(source)
    results = check(spec)
    folder = default_folder(spec.document.path) if output is None else Path(output)
    modules = registration(spec.kind)
    cad = modules.cad if outputs - {*PAPERS, "results"} else None
    papers = [name for name in PAPERS if name in outputs and getattr(modules, name)]
    if only is not None:
        lacking = [name for name in NEED_A_SHAPE if not modules.cad]
        lacking += [name for name in PAPERS if not getattr(modules, name)]
        for name in sorted(outputs.intersection(lacking)):
            log.warning("A joint of kind %s has no output '%s'.", spec.kind, name)

    # With the kernel loaded there is no wait that would pay for starting a second process.
    in_parallel = cad is not None and "cadquery" not in sys.modules
    with (
        output_folder(folder, "build", _fingerprint(spec, results)) as staging,
        papers_meanwhile(spec, results, papers, staging, in_parallel),
    ):
        meshes: list[Mesh] = []
        if cad:
            log.info("Building the solids ...")
            results, meshes = write_solids(cad, spec, results, outputs, staging)
        log.info("Writing the reports ...")
        _write_reports(spec, results, meshes, outputs, staging)
    return results


def _write_reports(
    spec: Spec, results: Results, meshes: Sequence[Mesh], outputs: Set[str], folder: Path
) -> None:
    document = json.dumps(results.to_json(), indent=2, allow_nan=False)
    (folder / "results.json").write_bytes(f"{document}\n".encode("ascii"))
    plots = registration(spec.kind).kind.plots(spec) if outputs & {"report", "workbook"} else ()
    if "report" in outputs:
        page = package.report_html(spec, results, plots, meshes)
        (folder / "report.html").write_bytes(page.encode("utf-8"))
    if "workbook" in outputs:
        (folder / "workbook").mkdir()
        (folder / "workbook" / "results.xlsx").write_bytes(package.workbook_bytes(results, plots))


def _fingerprint(spec: Spec, results: Results) -> str:
    """Equal for two builds whose files may stand side by side."""
    named = list(stamps(named_files(spec.document)).values())
    inputs = repr((__version__, results.spec_text, results.inputs, results.assumed, named))
    return hashlib.sha256(inputs.encode("utf-8")).hexdigest()
