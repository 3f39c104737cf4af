"""The part of a build that needs no solids: checks, plots, drawings and shop papers."""

from collections.abc import Iterator, Set
from pathlib import Path
from typing import Any

from hingegen.joints.base import Spec
from hingegen.joints.checking import check
from hingegen.joints.registry import registration
from hingegen.report import package

_MAKERS = {"drawings": package.drawing_files, "shop": package.shop_files}


def checks_and_papers(spec: Spec, outputs: Set[str]) -> Iterator[Any]:
    """Yields the results, then the plots, then each paper's path and content."""
    results = check(spec)
    yield results
    yield registration(spec.kind).kind.plots(spec) if outputs & {"report", "workbook"} else ()
    for name, maker in _MAKERS.items():
        if name in outputs:
            for file, content in maker(spec, results).items():
                yield Path(name, file), content
