"""From a file or a mapping to a validated spec of the right kind."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from hingegen.errors import InputError, Problem, refuse, suggest
from hingegen.joints.base import Spec
from hingegen.joints.material_names import own_material_types
from hingegen.joints.registry import registration
from hingegen.materials.library import library
from hingegen.spec.messages import problems_of
from hingegen.spec.model import fold, match_name
from hingegen.spec.partial import readable_part, while_readable
from hingegen.spec.yaml_file import Document, read_yaml

Source = Spec | str | os.PathLike[str] | Mapping[str, Any]


def load(source: Source) -> Spec:
    """The spec in a YAML file or a mapping. Raises `InputError` with all that is wrong."""
    if isinstance(source, Spec):
        return source
    document = Document(source) if isinstance(source, Mapping) else read_yaml(Path(source))
    return _validated(document.data, document)


def with_values(spec: Spec, values: Mapping[str, Any]) -> Spec:
    """`spec` with the values at some dotted paths replaced, and validated again.

    A path through `materials` may name a library material.
    """
    data = spec.model_dump(exclude_unset=True)
    for path, value in values.items():
        keys = path.split(".")
        if keys[0] == "materials" and len(keys) > 2:
            keys[1] = _make_own(data.setdefault("materials", {}), keys[1])
        data = _replaced(data, keys, value, path)
    return _validated(data, spec.document)


def _make_own(materials: dict[str, Any], name: str) -> str:
    found = match_name(name, materials) or match_name(name, library())
    if found is None:
        raise refuse(f"'{name}' is not a known material", suggest(name, [*materials, *library()]))
    materials.setdefault(found, {"based_on": found})
    return found


def _replaced(data: Any, keys: list[str], value: Any, path: str) -> Any:
    if not keys:
        return value
    key, *rest = keys
    if isinstance(data, list | tuple):
        if not key.isdigit() or int(key) >= len(data):
            raise refuse(f"has no entry '{key}'", f"Count from 0 to {len(data) - 1}.", path)
        items = list(data)
        items[int(key)] = _replaced(items[int(key)], rest, value, path)
        return items
    if data is not None and not isinstance(data, dict):
        raise refuse(f"is a single value, with no '{key}' in it", "Shorten the path.", path)
    section = data or {}
    key = match_name(key, section) or key
    return section | {key: _replaced(section.get(key), rest, value, path)}


def _validated(data: Any, document: Document) -> Spec:
    folder = document.path.parent if document.path else Path()
    problems = list(document.problems)
    try:
        spec = _parsed(data, folder)
        spec.remember(document)
        problems += spec.problems()
    except InputError as error:
        problems += error.problems
    if problems:
        located = dict.fromkeys(map(document.locate, problems))
        raise InputError(*sorted(located, key=lambda problem: (problem.file, problem.line or 0)))
    return spec


def _parsed(data: Any, folder: Path) -> Spec:
    if not isinstance(data, Mapping):
        raise InputError(
            Problem("holds no spec", "Start from the file that `hingegen init` writes.")
        )
    sections = {fold(key): value for key, value in data.items()}
    model = registration(sections.get("kind", "hinge")).kind.spec
    context = {"folder": folder, "material_types": own_material_types(sections.get("materials"))}
    try:
        return model.model_validate(data, context=context)
    except ValidationError as error:
        problems = problems_of(error, model)
    with suppress(InputError):
        spec, within_sections = readable_part(model, data, context)
        problems += [*within_sections, *while_readable(spec.problems)]
    raise InputError(*problems)
