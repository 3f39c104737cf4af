"""The outputs that a build can be limited to."""

from collections.abc import Iterable

from hingegen.errors import refuse, suggest

OUTPUTS = ("step", "meshes", "mass", "report", "workbook", "drawings", "shop")
NEED_A_SHAPE = ("step", "meshes", "mass")
PAPERS = ("drawings", "shop")  # made without the solids

# results.json is always written, so asking for it adds nothing.
_OTHER_NAMES = {
    "mesh": "meshes",
    "stl": "meshes",
    "gltf": "meshes",
    "html": "report",
    "xlsx": "workbook",
    "json": "results",
    "results": "results",
}


def chosen_outputs(only: str | Iterable[str] | None) -> frozenset[str]:
    """`only` holds names, or text with commas between them. None is all."""
    if only is None:
        return frozenset(OUTPUTS)
    names = (only if isinstance(only, str) else ",".join(only)).replace(",", " ").lower().split()
    if not names:
        raise refuse("names no output", suggest("", OUTPUTS), "--only")
    for name in names:
        if name not in OUTPUTS and name not in _OTHER_NAMES:
            raise refuse(f"'{name}' is not an output", suggest(name, OUTPUTS), "--only")
    return frozenset(_OTHER_NAMES.get(name, name) for name in names)
