"""The masses in words and tables, for every report, and as `mass_report.md` and `.csv`."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from hingegen.report import text
from hingegen.results import Cell, Results, Table

Mass = Mapping[str, Any]

_ABOUT_MASS = re.compile(r"\b(mass|masses|weight|weights|density|baseline)\b", re.IGNORECASE)
_FITTED = re.compile(r"\b(fitted|calibrated|tuned)\b", re.IGNORECASE)
_CENTRE = ("CG x (mm)", "CG y (mm)", "CG z (mm)")
_AGAINST_BASELINE = {
    "kg": "Mass (kg)",
    "baseline_kg": "Baseline (kg)",
    "saving_kg": "Saving (kg)",
    "saving_percent": "Saving (%)",
    "length_mm": "Joint length (mm)",
    "baseline_length_mm": "Baseline length (mm)",
    "overall_length_mm": "Overall length (mm)",
}
_INSTALLED = {
    "bushing_kg": "Bushings (kg)",
    "added_composite_kg": "Added composite (kg)",
    "adhesive_kg": "Adhesive (kg)",
    "installed_kg": "Installed (kg)",
}


def with_mass(results: Results, mass: Mass) -> Results:
    return replace(
        results,
        data={**results.data, "mass": mass},
        summary=[*results.summary, *_sentences(mass), *_calibration(results)],
        tables=[*results.tables, *_tables(mass)],
    )


def mass_markdown(results: Results) -> str:
    from hingegen.report.templating import render

    mass, safe = results.data["mass"], text.markdown_text
    return render(
        "mass_report.md",
        name=safe(results.name),
        passed=results.passed,
        sentences=[safe(sentence) for sentence in (*_sentences(mass), *_calibration(results))],
        tables=[(t.title, text.markdown_table(t), safe(t.note)) for t in _tables(mass)],
        assumed=[(safe(key), safe(reason)) for key, reason in results.assumed.items()],
    )


def mass_csv(results: Results) -> bytes:
    """One row for each part and each total. The last rows hold the verdict and its caveats."""
    mass = results.data["mass"]
    centre = ("cg_x_mm", "cg_y_mm", "cg_z_mm")
    figures = ("material", "volume_mm3", *_AGAINST_BASELINE, *_INSTALLED)
    entries = [("part", part["name"], part) for part in mass["parts"]]
    entries.append(("total", "all parts", _all_parts(mass)))
    for name, entry in _compared(mass).items():
        entries.append(("total" if name == "both" else "hinge", name, entry))
    rows: list[list[Cell]] = [
        [row, name, *map(entry.get, figures), *entry["centre_of_gravity_mm"], None]
        for row, name, entry in entries
    ]
    notes = [("verdict", results.name, "PASSED" if results.passed else "FAILED")]
    notes += [("assumed", key, reason) for key, reason in _assumed_about_mass(results).items()]
    rows += [[row, name, *[None] * len(figures + centre), note] for row, name, note in notes]
    return text.csv_bytes(("row", "name", *figures, *centre, "note"), rows)


def _compared(mass: Mass) -> dict[str, Mass]:
    """Each fitting that can have a baseline, and both together. Most kinds have none."""
    sides = {name: entry for name, entry in mass.items() if isinstance(entry, Mapping)}
    if not sides:
        return {}
    metal = {"kg": mass["metal_kg"], "centre_of_gravity_mm": mass["metal_centre_of_gravity_mm"]}
    return {**sides, "both": {**mass, **metal}}


def _all_parts(mass: Mass) -> Mass:
    return {"kg": mass["total_kg"], "centre_of_gravity_mm": mass["centre_of_gravity_mm"]}


def _sentences(mass: Mass) -> list[str]:
    compared = _compared(mass)
    if not compared:
        return [f"Mass of all parts: {text.number(mass['total_kg'])} kg."]
    metal = "; ".join(f"{name} {_against_baseline(entry)}" for name, entry in compared.items())
    return [
        f"Mass of the metal: {metal}.",
        f"Installed, with added composite, adhesive and any bushings: {_kg(mass['installed_kg'])}.",
    ]


def _against_baseline(entry: Mass) -> str:
    if entry["baseline_kg"] is None:
        return _kg(entry["kg"])
    saving = entry["saving_percent"]
    change = f"{abs(saving):.1f} % {'saved' if saving >= 0 else 'heavier'}"
    return f"{_kg(entry['kg'])} against {_kg(entry['baseline_kg'])} ({change})"


def _kg(value: float) -> str:
    return f"{value:.3f} kg" if value >= 0.1 else f"{value:.3g} kg"


def _assumed_about_mass(results: Results) -> dict[str, str]:
    return {key: why for key, why in results.assumed.items() if _ABOUT_MASS.search(f"{key} {why}")}


def _calibration(results: Results) -> list[str]:
    """The spec's own words, where it says that an input was fitted to a mass."""
    assumed = _assumed_about_mass(results)
    fitted = [f"{key}: {why.rstrip('.')}." for key, why in assumed.items() if _FITTED.search(why)]
    caveat = "Matching a mass that an input was fitted to is calibration, not validation."
    return [" ".join([caveat, *fitted])] if fitted else []


def _tables(mass: Mass) -> list[Table]:
    compared = _compared(mass)
    if not compared:
        return [_parts_table(mass)]
    against = Table(
        "Mass against the baseline",
        ("Hinge", *_AGAINST_BASELINE.values()),
        [(name, *map(entry.get, _AGAINST_BASELINE)) for name, entry in compared.items()],
        "The metal of both parts of each hinge. The joint length is that of the bond.",
    )
    installed = Table(
        "Mass installed",
        ("Hinge", "Metal (kg)", *_INSTALLED.values(), *(f"Metal {title}" for title in _CENTRE)),
        [
            (name, entry["kg"], *map(entry.get, _INSTALLED), *entry["centre_of_gravity_mm"])
            for name, entry in compared.items()
        ],
        "What a hinge adds to a plain flange. The saving counts metal alone: for a fair "
        "comparison, add the baseline's own composite, adhesive or bolts to it too.",
    )
    return [against, installed, _parts_table(mass)]


def _parts_table(mass: Mass) -> Table:
    keys = ("name", "material", "density_kg_m3", "volume_mm3", "kg")
    entries = [*mass["parts"], {"name": "all parts", **_all_parts(mass)}]
    left_out = ", ".join(mass["not_weighed"])
    return Table(
        "Mass of each part",
        ("Part", "Material", "Density (kg/m³)", "Volume (mm³)", "Mass (kg)", *_CENTRE),
        [(*map(entry.get, keys), *entry["centre_of_gravity_mm"]) for entry in entries],
        "The solids of joint.step, in its coordinates."
        + (f" Not weighed, for want of a material: {left_out}." if left_out else ""),
    )
