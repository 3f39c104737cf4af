"""Write one file whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hingegen.errors import refuse

WRITE_REMEDY = "Check the permissions and the free space, and close programs that hold it open."


def write_file(path: Path, content: str | bytes) -> None:
    """Create or replace `path` in one step. Text is written as UTF-8, its line ends unchanged."""
    data = content.encode("utf-8") if isinstance(content, str) else content
    with refusing_to_write(path):
        target = path.resolve()  # a link stays a link
        partial = target.parent / f".hingegen-{secrets.token_hex(4)}.part"
        with created_folder(target.parent):
            try:
                write_to_disk(partial, data)
                partial.replace(target)
            finally:
                with suppress(OSError):
                    partial.unlink()


def write_to_disk(path: Path, data: bytes) -> None:
    """Write a new file, and wait for the disk: some report that they are full only then."""
    with path.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def refusing_to_write(path: Path) -> Iterator[None]:
    """Turn a failure of the file system into the message that users see."""
    try:
        yield
    except OSError as error:
        cause = f"cannot be written: {error.strerror or error}"
        raise refuse(cause, WRITE_REMEDY, file=str(path)) from error


@contextmanager
def created_folder(folder: Path) -> Iterator[None]:
    """Create `folder` with its parents, and take them away again if the block fails."""
    missing = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        yield
    except BaseException:
        for path in missing:
            with suppress(OSError):
                path.rmdir()
        raise
