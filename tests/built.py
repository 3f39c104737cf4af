"""One full build of the flagship, which every test of its files shares."""

import atexit
import json
import shutil
import tempfile
from functools import cache
from pathlib import Path

from support import FLAGSHIP, run


@cache
def flagship_run():
    """The finished process of `hingegen build --json`, run where it makes its default folder."""
    home = Path(tempfile.mkdtemp(prefix="Träger "))
    atexit.register(shutil.rmtree, home, ignore_errors=True)
    process = run("build", FLAGSHIP, "--json", cwd=home)
    assert process.returncode in (0, 1) and not process.stderr, process.stderr
    return process, home / "output" / FLAGSHIP.stem


def flagship_folder():
    return flagship_run()[1]


def flagship_results():
    return json.loads((flagship_folder() / "results.json").read_text(encoding="utf-8"))


def files_in(folder):
    """The content of each file that a user sees, by its path."""
    paths = (path for path in folder.rglob("*") if path.is_file() and ".hingegen" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
