"""The readable part of a faulty spec, so that one run can report the faults between values too.

A value that cannot be read is left out of its model, with no default in its place. A rule that
rests on it then stops with an AttributeError, so no fault is ever reported on a guess.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar, get_origin

from pydantic import BaseModel, TypeAdapter, ValidationError

from hingegen.errors import InputError, Problem, nearest
from hingegen.spec.model import models_in, respelt

Section = TypeVar("Section", bound=BaseModel)


def readable_part(
    model: type[Section], data: Mapping[str, Any], context: dict[str, Any]
) -> tuple[Section, list[Problem]]:
    """`model` with only the values that can be read, and the faults that its sections find."""
    given, fields = respelt(model, data), model.model_fields
    values, problems = {}, []
    for name in (name for name in fields if name in given):
        try:
            values[name] = _adapter(model, name).validate_python(given[name], context=context)
        except ValidationError:
            if (inner := _section_at(model, name)) and isinstance(given[name], Mapping):
                with suppress(InputError):
                    values[name], found = readable_part(inner, given[name], context)
                    problems += [replace(p, key=f"{name}.{p.key}".rstrip(".")) for p in found]
    section = model.model_construct(**values)
    for name in _in_doubt(given, list(fields)) - set(values):
        vars(section).pop(name, None)
    for rule in model.__pydantic_decorators__.model_validators.values():
        if rule.info.mode == "after":
            try:
                rule.func(section)
            except InputError as error:
                vars(section).clear()  # its values contradict each other
                return section, [*problems, *error.problems]
            except AttributeError:
                continue
    return section, problems


def while_readable(rules: Callable[[], Iterable[Problem]]) -> Iterator[Problem]:
    """What `rules` find before they need a value that was left out."""
    with suppress(AttributeError):
        yield from rules()


def _in_doubt(given: Iterable[str], names: list[str]) -> set[str]:
    """The fields that were given, or that an unknown key may have meant."""
    return {key if key in names else nearest(key, names) or key for key in given}


def _section_at(model: type[BaseModel], name: str) -> type[BaseModel] | None:
    annotation = model.model_fields[name].annotation
    inner = models_in(annotation)
    return inner[0] if len(inner) == 1 and get_origin(annotation) not in (tuple, dict) else None


@cache
def _adapter(model: type[BaseModel], name: str) -> TypeAdapter[Any]:
    field = model.model_fields[name]
    return TypeAdapter(field.rebuild_annotation())
