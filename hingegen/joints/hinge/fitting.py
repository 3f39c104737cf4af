"""Checks of the metal inboard of the fork: root block, neck, lug and pin. All are closed forms."""

import math
from collections.abc import Iterator

from hingegen.joints.hinge.body import Body
from hingegen.joints.hinge.layout import HingeLayout
from hingegen.joints.hinge.lug import lug_ratings, pin_ratings
from hingegen.joints.hinge.neck import neck_buckling, neck_ratings, root_block_ratings
from hingegen.joints.hinge.rating import Rating
from hingegen.joints.hinge.spec import Pin


def fitting_ratings(
    layout: HingeLayout, body: Body, pin: Pin, axial: float, side: float
) -> Iterator[Rating]:
    """Under the limit loads `axial`, tension positive, and `side`."""
    # A tilted pin bears normal to its axis, so it needs more force to pull along x.
    on_pin = axial / math.cos(layout.tilt)
    yield from root_block_ratings(layout, body, axial)
    yield from neck_ratings(layout, body, axial, abs(side))
    yield neck_buckling(layout, body, max(-axial, 0), abs(side))
    yield from lug_ratings(layout, body, on_pin, abs(side))
    yield from pin_ratings(layout, body, pin, math.hypot(on_pin, side))
