"""Checks of the metal inboard of the fork: root block, neck, lug and pin. All are closed forms."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hingegen.joints.hinge.body import RUN_PER_RISE, Body
from hingegen.joints.hinge.layout import HingeLayout
from hingegen.joints.hinge.spec import Pin
from hingegen.mechanics import column
from hingegen.mechanics import lug as method
from hingegen.mechanics.roots import failure_multiple

_CUTS_PER_TAPER = 64


@dataclass(frozen=True)
class Rating:
    """`multiple` times the limit load causes failure; it is infinite for an unloaded part."""

    id: str
    place: str
    what: str
    multiple: float
    working: str
    at_limit_load: bool = False


def fitting_ratings(
    layout: HingeLayout, body: Body, pin: Pin, axial: float, side: float
) -> Iterator[Rating]:
    """Under the limit loads `axial`, tension positive, and `side`."""
    # A tilted pin bears normal to its axis, so it needs more force to pull along x.
    on_pin = axial / math.cos(layout.tilt)
    yield from _root_block(layout, body, axial)
    yield from _neck_strength(layout, body, axial, abs(side))
    yield _neck_buckling(layout, body, max(-axial, 0), abs(side))
    yield from _lug(layout, body, on_pin, abs(side))
    yield from _pin(layout, body, pin, math.hypot(on_pin, side))


def lug_of(layout: HingeLayout, body: Body) -> method.Lug:
    metal, tilt = layout.metal, abs(layout.tilt)
    # The tilted bore is longer in plan, and lies off centre in each of the two parts.
    lost = body.bore / 2 * (1 / math.cos(tilt) - 1) + body.lug_thickness / 4 * math.tan(tilt)
    return method.Lug(
        bore=body.bore,
        edge=body.radius - lost,
        width=body.outer_diameter,
        thickness=body.lug_thickness,
        tensile_strength=metal.tensile_strength,
        yield_strength=metal.yield_strength,
        brittleness=metal.tensile_strength / (metal.E * metal.ultimate_strain),
    )


def splitting_force(layout: HingeLayout, body: Body, axial: float) -> float:
    """What holds the two parts together at the root, where the load steps in from plate to neck.

    The couple is that of a strut and a tie half the root's thickness apart.
    """
    root = layout.steps[-1]
    offset = root.inner_z + root.plate / 2 - body.neck_thickness / 4
    return abs(axial / 2 * offset) / root.outer_z


def _multiple(strength: float, load: float) -> float:
    return strength / load if load > 0 else math.inf


def _force_rating(
    id: str, place: str, what: str, strength: float, load: float, formula: str
) -> Rating:
    working = f"{formula} = {strength:.0f} N; limit load on it {max(load, 0):.0f} N"
    return Rating(id, place, what, _multiple(strength, load), working)


def _root_block(layout: HingeLayout, body: Body, axial: float) -> Iterator[Rating]:
    """Each plate hands its load to the neck in shear across the plane of its inner face."""
    root, metal = layout.steps[-1], layout.metal
    above = max(body.neck_thickness / 2 - root.inner_z, 0) / (body.neck_thickness / 2)
    length = body.root_x - body.root_block_x + RUN_PER_RISE * root.plate
    width = min(layout.bond_width, body.neck_width or math.inf)
    yield _force_rating(
        "root.shear",
        "fork root",
        "The plate shears off the root block",
        metal.Fsu * width * length,
        abs(axial) / 2 * (1 - above),
        f"Fsu b l = {metal.Fsu:.4g} x {width:.4g} x {length:.4g}",
    )


def _sections(body: Body, side: float) -> tuple[tuple[float, float, float], ...]:
    """Where the neck's stress can peak: at a corner, or in bending anywhere along a taper."""
    if not side:
        return body.neck_sections
    corners = pairwise(body.neck_sections)
    cuts = np.concatenate([np.linspace(one, other, _CUTS_PER_TAPER) for one, other in corners])
    return tuple(map(tuple, cuts.tolist()))


def _neck_strength(layout: HingeLayout, body: Body, axial: float, side: float) -> Iterator[Rating]:
    def stress(x: float, width: float, thickness: float) -> float:
        bending = 6 * side * (body.distance + x) / width
        return math.hypot(abs(axial) + bending, math.sqrt(3) * side) / (width * thickness)

    # The slot between the strips runs into the root block.
    slotted = (body.root_x, layout.bond_width, body.root_thickness)
    x, width, thickness = worst = max((slotted, *_sections(body, side)), key=lambda at: stress(*at))
    b, t = f"{width:.4g}", f"{thickness:.4g}"
    working = f"N / (b t) = {abs(axial):.0f} / ({b} x {t})"
    if side:
        working += (
            f", with 6 M / (t b^2) = 6 x {side * (body.distance + x):.0f} / ({t} x {b}^2) and "
            f"tau = {side:.0f} / ({b} x {t}) by von Mises"
        )
    working += f" = {stress(*worst):.4g} MPa at limit load"
    for mode, verb, symbol, strength in (
        ("yield", "yields", "Fty", layout.metal.yield_strength),
        ("rupture", "ruptures", "Ftu", layout.metal.tensile_strength),
    ):
        yield Rating(
            f"neck.{mode}",
            "neck",
            f"The neck {verb}",
            _multiple(strength, stress(*worst)),
            f"{working}; {symbol} = {strength:.4g} MPa",
            at_limit_load=mode == "yield",
        )


def _neck_buckling(layout: HingeLayout, body: Body, thrust: float, side: float) -> Rating:
    """A uniform column with the neck's least sections. Each part bends on its own through its
    thickness, since nothing that is checked ties the two together along the neck.
    """
    metal, length = layout.metal, body.length_factor * body.distance
    area = min(width * thickness for _, width, thickness in body.neck_sections)
    out_of_plane = min(
        width * (thickness / 2) ** 3 / 6 for _, width, thickness in body.neck_sections
    )
    in_plane = min(thickness * width**3 / 12 for _, width, thickness in body.neck_sections)
    ratio = length * math.sqrt(area / min(out_of_plane, in_plane))
    stress = column.buckling_stress(metal.E, metal.yield_strength, ratio)
    euler_in_plane = area * column.euler_stress(metal.E, length * math.sqrt(area / in_plane))
    bending = max(6 * side * (body.distance + x) / (t * b**2) for x, b, t in _sections(body, side))

    def exposure(multiple: float) -> float:
        stable = 1 - multiple * thrust / euler_in_plane
        if stable <= 0:
            return math.inf
        return multiple * (thrust / (stress * area) + bending / (metal.yield_strength * stable))

    working = (
        f"Fc A = {stress:.4g} x {area:.4g} = {stress * area:.0f} N, by Johnson-Euler at L'/r = "
        f"{length:.4g} / {length / ratio:.4g}; limit load on it {thrust:.0f} N"
    )
    if side:
        working += f"; N / (Fc A) + {bending:.4g} MPa / (Fty (1 - N / {euler_in_plane:.0f})) = 1"
    multiple = failure_multiple(exposure) if thrust and side else _multiple(stress * area, thrust)
    return Rating("neck.buckling", "neck", "The neck buckles", multiple, working)


def _lug(layout: HingeLayout, body: Body, axial: float, side: float) -> Iterator[Rating]:
    """Compression goes straight into the neck: it loads the bore in bearing, but not the ring."""
    lug, resultant = lug_of(layout, body), math.hypot(axial, side)
    f, t, d = (f"{value:.4g}" for value in (lug.allowable, lug.thickness, lug.bore))
    bores = [("bearing", "The bore", layout.metal, body.bore)]
    if body.bushing_metal:
        bores.append(("bushing", "The bushing", body.bushing_metal, body.pin_diameter))
    for name, subject, metal, diameter in bores:
        yield _force_rating(
            f"lug.{name}",
            "lug",
            f"{subject} fails in bearing",
            method.bearing_strength(metal.yield_strength, diameter, lug.thickness),
            resultant,
            f"1.304 Fcy D t = 1.304 x {metal.yield_strength:.4g} x {diameter:.4g} x {t}",
        )
    shear_out = f"K F {'D' if lug.shear_out_length == lug.bore else 'a'} t"
    shear_out += f" = {lug.k:.3g} x {f} x {lug.shear_out_length:.4g} x {t}"
    net = f"Kn F (w - D) t = {lug.kn:.3g} x {f} x ({lug.width:.4g} - {d}) x {t}"
    yield _force_rating(
        "lug.shear_out", "lug", "The lug shears out", lug.shear_out, axial, shear_out
    )
    yield _force_rating("lug.net_section", "lug", "The lug tears", lug.net_section, axial, net)
    if side:
        formula = f"Ktr F D t = {lug.ktr:.3g} x {f} x {d} x {t}"
        what = "The lug fails across its axis"
        yield _force_rating("lug.transverse", "lug", what, lug.transverse, side, formula)
        shares = max(axial, 0) / min(lug.shear_out, lug.net_section), side / lug.transverse
        yield Rating(
            "lug.oblique",
            "lug",
            "The lug fails under oblique load",
            1 / method.oblique_exposure(*shares),
            f"Ra^1.6 + Rtr^1.6 = 1, with Ra, Rtr = {shares[0]:.3g}, {shares[1]:.3g} at limit load",
        )


def _pin(layout: HingeLayout, body: Body, pin: Pin, load: float) -> Iterator[Rating]:
    metal, diameter, lug = layout.pin_metal, body.pin_diameter, body.lug_thickness
    # The faces of the lug and its ears are level, so a tilted pin runs further through them.
    spans = (pin.ear_thickness or lug / 2, lug, pin.gap)
    t1, t2, gap = (span / math.cos(layout.tilt) for span in spans)
    yield _force_rating(
        "pin.shear",
        "pin",
        "The pin shears",
        method.pin_shear_strength(diameter, metal.Fsu),
        load,
        f"1.571 Dp^2 Fsu = 1.571 x {diameter:.4g}^2 x {metal.Fsu:.4g}",
    )
    yield _force_rating(
        "pin.bending",
        "pin",
        "The pin fails in bending",
        method.pin_bending_strength(diameter, metal.tensile_strength, t1, t2, gap),
        load,
        f"0.1963 kb Dp^3 Ftu / (t1/2 + t2/4 + g) = 0.1963 x {method.PIN_BENDING_FACTOR} x "
        f"{diameter:.4g}^3 x {metal.tensile_strength:.4g} / ({t1:.4g}/2 + {t2:.4g}/4 + "
        f"{gap:.4g})",
    )
    if metal.yield_strength < (body.bushing_metal or layout.metal).yield_strength:
        yield _force_rating(
            "pin.bearing",
            "pin",
            "The pin, softer than its bore, fails in bearing",
            method.bearing_strength(metal.yield_strength, diameter, lug),
            load,
            f"1.304 Fcy Dp t = 1.304 x {metal.yield_strength:.4g} x {diameter:.4g} x {lug:.4g}",
        )
