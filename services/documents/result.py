"""One column's result."""

from collections.abc import Iterable, Sequence
from typing import cast

from services.documents.figures import (
    bars_document,
    load_document,
    number,
    shape_document,
    ties_document,
)
from services.documents.frame import restraint_document
from services.documents.schemas import results as doc
from services.documents.words import bars_text, section_text, ties_text
from services.engineering.checks.column import Assessment
from services.engineering.checks.torsion import is_past
from services.engineering.codes.protocol import Code
from services.engineering.design.remedies import Remedy
from services.engineering.frame.lengths import story_height
from services.model.building import Column
from services.model.results import CHECK_NAMES, Requirement, Result
from services.model.units import Units

RERUN = "Rerun the analysis with it, as the forces will change."


def status(passes: bool) -> doc.Verdict:
    return "pass" if passes else "fail"


def worst_of_each(requirements: Iterable[Requirement]) -> list[Requirement]:
    worst: dict[str, Requirement] = {}
    for need in requirements:
        if (other := worst.get(need.check)) is None or need.ratio > other.ratio:
            worst[need.check] = need
    return [worst[name] for name in sorted(worst, key=CHECK_NAMES.index)]


def failure_text(requirements: Iterable[Requirement], code: Code, units: Units) -> str:
    texts = [
        f"{need.describe(units)} ({code.cite(need.clause)})."
        for need in worst_of_each(requirements)
        if not need.passes
    ]
    return " ".join(text[0].upper() + text[1:] for text in texts)


def section_document(column: Column, length: float | None, units: Units) -> doc.Section:
    assert column.shape
    size = cast(doc.Section, shape_document(column.shape, units))
    section = size | {
        "fc": number(column.fc, units, "stress"),
        "fy": number(column.fy, units, "stress"),
        "fyt": number(column.fyt or column.fy, units, "stress"),
        "length": number(length, units, "length"),
    }
    if height := story_height(column):
        section["story_height"] = number(height, units, "length")
    return section


def layout_document(found: Assessment) -> doc.Layout:
    layout, units = found.layout, found.member.profile.units
    return {
        "bars": bars_document(layout.bars, units),
        "ties": ties_document(layout.cage.ties, units),
        "utilization": number(found.utilization, units),
        "steel_ratio": number(layout.cage.area / layout.profile.area, units),
        "steel_mass": number(layout.mass * found.member.steel_length, units, "mass"),
        "built_mass": number(layout.built_mass, units, "mass"),
    }


def remedy_document(remedy: Remedy) -> doc.RemedyOption:
    member, layout = remedy.found.member, layout_document(remedy.found)
    profile, units = member.profile, member.profile.units
    section = shape_document(member.shape, units)
    ties = f"ties {ties_text(layout['ties'], units, section)}"
    steel = f"{bars_text(layout['bars'])} and {ties}"
    size = section_text(section, units)
    text = {
        "ties": f"The same bars pass with {ties}.",
        "bars": f"It passes with {steel}.",
        "cover": f"It passes with a cover of {units.text(profile.cover, 'length')}, {steel}.",
        "section": f"A section of {size} passes with {steel}. {RERUN}",
        "grade": f"Concrete of {units.text(profile.fc, 'stress')} passes with {steel}. {RERUN}",
        "size": f"Try {size}, which passes with {steel}. {RERUN}",
    }[remedy.kind]
    if remedy.kind in ("section", "grade", "size") and is_past(member.torsion):
        text += " Its torque is past the threshold, and needs a design for torsion."
    return {
        "kind": remedy.kind,
        "text": text,
        "section": section_document(member.column, member.length, units),
        "cover": number(profile.cover, units, "length"),
        **layout,
    }


def remedies_document(remedies: Sequence[Remedy]) -> doc.Remedy | None:
    options = [remedy_document(remedy) for remedy in remedies]
    return (
        {"text": " Or: ".join(option["text"] for option in options), "options": options}
        if options
        else None
    )


def unchecked_document(
    column: Column, reason: str, units: Units, remedies: Sequence[Remedy] = ()
) -> doc.Result:
    return _blank_document(column, column.length, reason, units, remedies)


def _blank_document(
    column: Column, length: float | None, reason: str, units: Units, remedies: Sequence[Remedy]
) -> doc.Result:
    """Every result has these keys, in this order."""
    return {
        "id": column.id,
        "label": column.label,
        "story": column.story,
        "status": "unchecked",
        "reason": reason,
        "utilization": None,
        "governing": None,
        "bars": None,
        "ties": None,
        "designed": False,
        "steel_area": None,
        "steel_ratio": None,
        "required_steel_ratio": None,
        "required_steel_area": None,
        "program_steel_area": number(column.program_steel_area, units, "area"),
        "steel_mass": None,
        "built_mass": None,
        "checks": [],
        "not_checked": [],
        "laps": None,
        "remedy": remedies_document(remedies),
        "section": section_document(column, length, units) if column.shape else None,
        "restraint": None,
        "seismic": None,
        "elevation": number(column.elevation, units, "length"),
        "plan_x": number(column.plan_x, units, "length"),
        "plan_y": number(column.plan_y, units, "length"),
        "assumptions": [],
        "warnings": [],
    }


def result_document(
    result: Result, code: Code, units: Units, remedies: Sequence[Remedy]
) -> doc.Result:
    checks, laps = worst_of_each(result.requirements), result.laps
    passes = all(need.passes for need in checks)
    reason = None if passes else failure_text(checks, code, units)
    if reason and result.designed:
        reason = f"No layout passes. With the nearest: {reason}"
    return {
        **_blank_document(result.column, result.length, "", units, remedies),
        "restraint": {
            "x": restraint_document(result, 0, units),
            "y": restraint_document(result, 1, units),
        },
        "status": status(passes),
        "reason": reason,
        "utilization": number(result.utilization, units),
        "governing": load_document(result.governing, units),
        "bars": bars_document(result.bars, units),
        "ties": ties_document(result.ties, units),
        "designed": result.designed,
        "steel_area": number(result.steel_area, units, "area"),
        "steel_ratio": number(result.steel_ratio, units),
        "required_steel_ratio": number(result.required_steel_ratio, units),
        "required_steel_area": number(result.required_steel_area, units, "area"),
        "steel_mass": number(result.steel_mass, units, "mass"),
        "built_mass": number(result.built_mass, units, "mass"),
        "checks": [
            {
                "name": need.check,
                "clause": code.cite(need.clause),
                "ratio": number(need.ratio, units),
                "status": status(need.passes),
            }
            for need in checks
        ],
        "not_checked": list(result.not_checked),
        "laps": {
            "compression": number(laps.compression, units, "length"),
            "tension": number(laps.tension, units, "length"),
            "clause": code.cite(laps.clause),
            "note": laps.note,
            "length": number(result.lap, units, "length"),
            "couplers": result.lap is None,
            "bar_length": number(result.bar_length, units, "length"),
        },
        "assumptions": list(result.assumptions),
        "warnings": list(result.warnings),
    }
