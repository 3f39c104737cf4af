"""Drawings and shop papers. They need no solids, so a second process can make them meanwhile.

That process runs this module, not the caller's script, which `multiprocessing` would run again
on Windows.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile

from hingegen.joints.base import Spec
from hingegen.report import package
from hingegen.results import Results

_MAKERS = {"drawings": package.drawing_files, "shop": package.shop_files}


def write_papers(spec: Spec, results: Results, names: Sequence[str], folder: Path) -> None:
    for name in names:
        for file, content in _MAKERS[name](spec, results).items():
            (folder / name).mkdir(exist_ok=True)
            (folder / name / file).write_bytes(content)


@contextmanager
def papers_meanwhile(
    spec: Spec, results: Results, names: Sequence[str], folder: Path, in_parallel: bool
) -> Iterator[None]:
    """When the block ends, the papers are in `folder`."""
    job = (spec, results, names, folder)
    helper = _start(job) if names and in_parallel else None
    try:
        yield
        # Whatever stopped the helper either does not happen here, or is reported from here.
        if helper is None or helper.wait() != 0:
            write_papers(*job)
    finally:
        if helper is not None:
            helper.kill()
            helper.wait()


def _start(job: object) -> "subprocess.Popen[bytes] | None":
    # Inside FreeCAD or a frozen program, the executable is not Python.
    if not Path(sys.executable or "").name.lower().startswith("python") or os.cpu_count() == 1:
        return None
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))}
    try:
        with TemporaryFile() as message:
            pickle.dump(job, message)
            message.seek(0)
            return subprocess.Popen(
                [sys.executable, "-P", "-m", __name__],
                stdin=message,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env=environment,
            )
    except OSError:
        return None


if __name__ == "__main__":
    write_papers(*pickle.load(sys.stdin.buffer))
    os._exit(0)  # the files are closed, and the build is waiting
