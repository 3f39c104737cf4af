"""Layup notation: `[0/+-45/90_2]2s` and the like."""

import re
from functools import lru_cache
from typing import Annotated

from pydantic import BeforeValidator

from hingegen.errors import InputError, refuse
from hingegen.spec import limits

Angles = tuple[float, ...]

_TYPOGRAPHY = str.maketrans(
    {"\u2212": "-", "\u2013": "-", "±": "+-", "\u2213": "-+", "°": "", "\u209b": "s"}
    | dict.fromkeys('\u201c\u201d\u201e\u2018\u2019" ', "")
)
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_WHOLE = re.compile(r"\[(?P<plies>.+)\]_?(?P<repeats>\d{0,6})_?(?P<mirror>s?)t?")
_PLY = re.compile(r"(?P<sign>\+-|-\+|[+-]?)(?P<angle>\d+(?:\.\d+)?)(?:_(?P<count>\d{1,6}))?")
_GROUP = re.compile(r"\((?P<plies>[^()]+)\)_?(?P<count>\d{0,6})")


@lru_cache(maxsize=256)
def parse_layup(text: str) -> Angles:
    """Each ply's angle in degrees from the x axis, in the order written."""
    if re.search(r"\d\s+\d", text):  # spaces are dropped, which would make 045 of "0 45"
        raise _unreadable(text)
    clean = re.sub("[₀-₉]+", lambda digits: "_" + digits[0].translate(_SUBSCRIPTS), text)
    clean = clean.translate(_TYPOGRAPHY).lower().replace("+/-", "+-")
    whole = _WHOLE.fullmatch(clean if clean.startswith("[") else f"[{clean}]")
    if whole is None:
        raise _unreadable(text)
    plies = whole["plies"]
    # A group that touches its neighbour would run two angles into one.
    if re.search(r"[^/(]\(|\)_?\d*[^/)_\d]", plies):
        raise _unreadable(text)
    while group := _GROUP.search(plies):
        count = _within_limit(int(group["count"] or 1), group["plies"].count("/") + 1)
        plies = plies[: group.start()] + "/".join([group["plies"]] * count) + plies[group.end() :]
        _within_limit(1, plies.count("/"))
    angles: list[float] = []
    for written in plies.split("/"):
        angles += _plies(written)
        _within_limit(1, len(angles))
    repeats = int(whole["repeats"] or 1)
    angles *= _within_limit(repeats, len(angles) * (2 if whole["mirror"] else 1))
    return tuple(angles + angles[::-1] if whole["mirror"] else angles)


def _plies(written: str) -> list[float]:
    ply = _PLY.fullmatch(written)
    if ply is None:
        raise _unreadable(written)
    angle = float(ply["angle"])
    # Pasted from a paper, 0 with the subscript 4 becomes 04.
    if angle > 180 or re.fullmatch(r"0[1-9]", ply["angle"]):
        remedy = "Give angles from -90 to 90; write a count after an underscore, as in 90_4."
        raise refuse(f"'{written}' is not a ply angle", remedy)
    signs = [-1 if sign == "-" else 1 for sign in ply["sign"] or "+"]
    # Angles repeat every 180 degrees: keep them in (-90, 90].
    angles = [90 - (90 - sign * angle) % 180 for sign in signs]
    return angles * _within_limit(int(ply["count"] or 1), len(angles))


def _within_limit(count: int, plies_each: int) -> int:
    if count == 0:
        raise refuse("repeats plies zero times", "Remove them, or give a count of 1 or more.")
    if count * plies_each > limits.PLIES:
        raise refuse(f"has more than the limit of {limits.PLIES} plies", "Check the counts.")
    return count


def _unreadable(text: str) -> InputError:
    remedy = 'Write angles between slashes, in quotes, such as "[0_2/+-45/90]2s".'
    return refuse(f"'{text[:60]}' cannot be read as a layup", remedy)


def _checked(value: object) -> str:
    if isinstance(value, list | tuple) and all(isinstance(a, str | int | float) for a in value):
        value = f"[{'/'.join(map(str, value))}]"
    if not isinstance(value, str):
        raise _unreadable(type(value).__name__)
    parse_layup(value)
    return value


Layup = Annotated[str, BeforeValidator(_checked)]
