"""Which files in an output folder a command wrote, so that it never takes a user's for its own."""

import hashlib
import json
from pathlib import Path, PureWindowsPath

# For each file's name: the digests that it may have, each with the fingerprint of its inputs.
# There are two while a new file takes an old one's place.
Ledger = dict[str, dict[str, str]]


def digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def read_ledger(path: Path) -> Ledger:
    """A missing or damaged ledger claims no file, and none claims a file outside its folder."""
    try:
        entries = json.loads(path.read_text(encoding="utf-8"))
        return {name: dict(known) for name, known in entries.items() if _is_inside(name)}
    except (FileNotFoundError, ValueError, TypeError, AttributeError):
        return {}


def ledger_text(ledger: Ledger) -> str:
    return json.dumps(ledger, indent=1, sort_keys=True)


def _is_inside(name: str) -> bool:
    path = PureWindowsPath(name)  # knows both kinds of separator
    return not path.anchor and ".." not in path.parts
