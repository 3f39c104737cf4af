"""Notice when a spec, or a file that it names, is saved."""

import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from hingegen.errors import InputError
from hingegen.spec.yaml_file import Document, read_yaml

POLL_SECONDS = 0.05  # polling also works on network drives, and with editors that save by renaming

Stamps = dict[Path, tuple[int, int] | None]


def saves(spec_file: Path) -> Iterator[None]:
    """Yield now, and again after each save. One made while the caller is busy is not missed."""
    while True:
        seen = stamps([spec_file])
        with suppress(InputError):
            seen |= stamps(named_files(read_yaml(spec_file)))
        yield
        earlier = now = seen
        while now == seen or now != earlier:  # changed, and the editor has finished writing
            time.sleep(POLL_SECONDS)
            earlier, now = now, stamps(list(seen))


def stamps(files: list[Path]) -> Stamps:
    found: Stamps = dict.fromkeys(files)
    for file in files:
        with suppress(OSError, ValueError):
            if file.is_file():
                found[file] = file.stat().st_size, file.stat().st_mtime_ns
    return found


def named_files(document: Document) -> list[Path]:
    """Each text in the spec that could be a file's name, whether or not the file is there yet."""
    folder = document.path.parent if document.path else Path()
    paths = (folder / text.strip().replace("\\", "/") for text in _texts(document.data))
    return [path for path in paths if path.suffix[1:].isalpha()]


def _texts(data: object) -> Iterator[str]:
    if isinstance(data, str | Path):
        yield str(data)
    elif isinstance(data, Mapping | list | tuple):
        for inner in data.values() if isinstance(data, Mapping) else data:
            yield from _texts(inner)
