"""Check a spec of any kind."""

from dataclasses import replace

from hingegen.errors import InputError
from hingegen.joints.base import Spec
from hingegen.joints.loading import Source, load
from hingegen.joints.registry import registration
from hingegen.results import Check, Results


def check(source: Source) -> Results:
    """Every check of the joint. Writes nothing and never imports cadquery."""
    spec = load(source)
    try:
        results = registration(spec.kind).kind.check(spec)
    except InputError as error:
        raise InputError(*map(spec.document.locate, error.problems)) from None
    return with_provenance(results, spec)


def with_provenance(results: Results, spec: Spec) -> Results:
    """`results` with the inputs and the assumptions that they rest on."""
    text = spec.document.text
    checks = list(results.checks)
    if text.guessed_encoding:
        message = (
            f"The spec is not UTF-8, so it was read as {text.guessed_encoding}. The numbers are "
            "safe; if letters in a name look wrong, save it as UTF-8."
        )
        checks.append(Check.advice("input.encoding", message))
    return replace(
        results,
        checks=checks,
        assumed={**spec.assumptions(), **results.assumed},
        inputs=spec.model_dump(mode="json", exclude_none=True, exclude={"assumed"}),
        spec_text=text.content,
    )
