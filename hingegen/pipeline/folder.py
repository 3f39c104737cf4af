"""Replace a command's files in an output folder: all of them, or none.

The files are made in a temporary folder and copied to the output's disk under other names. Only
then do the old files leave, and after the last of them the new ones arrive. A failure or Ctrl-C
undoes these moves. A kill can leave files missing, but never half of one, nor old beside new.
"""

import errno
import logging
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

from filelock import FileLock, Timeout

from hingegen.errors import InputError, Problem, refuse
from hingegen.pipeline.files import created_folder, refusing_to_write, write_file, write_to_disk
from hingegen.pipeline.ledger import Ledger, digest, ledger_text, read_ledger

STATE = ".hingegen"  # in the output folder: the lock, the ledgers and files in transit
EDITED = "edited"  # where a written file goes that the user has changed since
LOCK_SECONDS = 120

log = logging.getLogger("hingegen")


def default_folder(spec_file: Path | None, *subfolders: str) -> Path:
    """output/<spec stem>/..., or output/joint/... for a spec that has no file."""
    return Path("output", spec_file.stem if spec_file else "joint", *subfolders)


@contextmanager
def output_folder(
    folder: Path, command: str, fingerprint: str = "", is_partial: bool = False
) -> Iterator[Path]:
    """Yield an empty folder whose files, if the block succeeds, replace `command`'s in `folder`.

    Earlier files of `command` that are not written again are removed. A partial run keeps those
    that were made from inputs with the same `fingerprint`.
    """
    require_writable(folder)
    with TemporaryDirectory(prefix="hingegen-", ignore_cleanup_errors=True) as staging:
        try:
            yield Path(staging)
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EFBIG):
                raise
            cause = f"has no room for the temporary files: {error.strerror}"
            remedy = "Free some space, or set TMPDIR to another folder."
            raise refuse(cause, remedy, file=gettempdir()) from error
        with refusing_to_write(folder), created_folder(folder / STATE), _locked(folder):
            _publish(Path(staging), folder, command, fingerprint, is_partial)


def require_writable(folder: Path) -> None:
    """Fail before the work, where that can be foreseen."""
    with refusing_to_write(folder):
        nearest = next((path for path in (folder, *folder.parents) if path.exists()), folder)
    remedy = "Choose another output folder with -o."
    if not nearest.is_dir():
        raise refuse("is not a folder", remedy, file=str(nearest))
    if not os.access(nearest, os.W_OK):
        raise refuse("is read-only", remedy, file=str(nearest.absolute()))


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    path = folder / STATE / "lock"
    lock = FileLock(path, timeout=LOCK_SECONDS)
    try:
        lock.acquire()
    except Timeout:
        cause, remedy = "another hingegen is writing here", "Wait for it, or stop it."
        raise refuse(cause, remedy, file=str(folder)) from None
    try:
        yield
    finally:
        if not any(path.parent.glob("*.json")):  # the first run failed: leave no trace
            with suppress(OSError):
                path.unlink()
        lock.release()


def _publish(staging: Path, folder: Path, command: str, fingerprint: str, is_partial: bool) -> None:
    ledger_file, transit = folder / STATE / f"{command}.json", folder / STATE / "transit"
    written = [path for path in staging.rglob("*") if path.is_file()]
    new = {path.relative_to(staging).as_posix(): {digest(path): fingerprint} for path in written}
    old = {name: was for name, was in read_ledger(ledger_file).items() if (folder / name).is_file()}
    old |= _unrecorded_copies(folder, new, old, command)
    kept = {
        name: was
        for name, was in old.items()
        if is_partial and name not in new and set(was.values()) == {fingerprint}
    }
    leaving = _reports_last(old.keys() - kept.keys())[::-1]
    edited = {
        name: _free_name(folder / EDITED / name)
        for name in leaving
        if digest(folder / name) not in old[name]
    }

    shutil.rmtree(transit, ignore_errors=True)  # what a killed run left
    transit.mkdir(exist_ok=True)
    try:
        moves = [
            (folder / name, edited.get(name, transit / f"old{index}"), folder / name)
            for index, name in enumerate(leaving)
        ]
        for index, name in enumerate(_reports_last(new)):
            write_to_disk(transit / f"new{index}", (staging / name).read_bytes())
            moves.append((transit / f"new{index}", folder / name, folder / name))
        either = {name: old.get(name, {}) | new.get(name, {}) for name in old | new}
        write_file(ledger_file, ledger_text(either))
        _move_all(moves)
    finally:
        shutil.rmtree(transit, ignore_errors=True)
    with suppress(InputError):  # the ledger on disk is already true, only longer
        write_file(ledger_file, ledger_text(kept | new))
    _remove_empty_folders(folder, leaving)
    for name, place in edited.items():
        log.warning("%s was changed after it was written, so it is kept as %s", name, place)


def _unrecorded_copies(folder: Path, new: Ledger, old: Ledger, command: str) -> Ledger:
    """Files in the way that equal their replacements. Any other file in the way is refused."""
    present = [name for name in sorted(new.keys() - old.keys()) if os.path.lexists(folder / name)]
    problems = [
        Problem(
            f"is in the way, and `hingegen {command}` did not write it",
            "Move it, or choose another output folder with -o.",
            file=str(folder / name),
        )
        for name in present
        if not (folder / name).is_file() or digest(folder / name) not in new[name]
    ]
    if problems:
        raise InputError(*problems)
    return {name: new[name] for name in present}


def _reports_last(names: Iterable[str]) -> list[str]:
    """So that a folder which holds a report is complete."""
    return sorted(names, key=lambda name: (name.endswith((".json", ".html")), name))


def _free_name(path: Path) -> Path:
    numbered = (path.with_stem(f"{path.stem}-{number}") for number in count(1))
    return next(name for name in numbered if not os.path.lexists(name))


def _move_all(moves: list[tuple[Path, Path, Path]]) -> None:
    """Each move is a source, a target, and the name by which the user knows the file."""
    with ExitStack() as undo:
        for source, target, known_as in moves:
            with refusing_to_write(known_as):
                undo.enter_context(created_folder(target.parent))
                undo.callback(_move_back, source, target)
                source.replace(target)
        undo.pop_all()


def _move_back(source: Path, target: Path) -> None:
    with suppress(OSError):
        if not source.exists():
            target.replace(source)


def _remove_empty_folders(folder: Path, names: Iterable[str]) -> None:
    for name in names:
        for parent in Path(name).parents[:-1]:
            with suppress(OSError):
                (folder / parent).rmdir()
