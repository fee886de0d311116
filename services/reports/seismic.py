"""Earthquake design in words, for every paper and page that shows it."""

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from services.documents.schemas.detail import Detail, Topic
from services.documents.schemas.results import Result, Seismic
from services.documents.words import counted
from services.model.units import Units
from services.reports.language.names import type_name
from services.reports.numbers import amount

if TYPE_CHECKING:  # it brings in the engineering
    from services.engineering.codes.protocol import Code

CHECKS = (
    *("seismic-size", "seismic-axial", "confinement"),
    *("capacity-shear", "strong-column", "joint-shear"),
)
TOPICS = ("Confinement", "Capacity shear", "Strong column", "Joint shear")  # how their titles start


def seismic_facts(seismic: Seismic | None, units: Units) -> list[tuple[str, str]]:
    if not seismic:
        return []
    vx, vy, least, most = (
        amount(force, units.symbol("force"))
        for force in (seismic["vx"], seismic["vy"], seismic["least_p"], seismic["most_p"])
    )
    return [
        ("Seismic type", type_name(seismic["type"])),
        ("Design shears", f"Vx {vx}, Vy {vy}"),
        ("Seismic P", f"{least} to {most}"),
    ]


def seismic_working(detail: Detail) -> list[Topic]:
    topics = detail["working"] if detail.get("seismic") else []
    return [topic for topic in topics if topic["title"].startswith(TOPICS)]


def rules_applied(code: "Code", results: Sequence[Result]) -> str | None:
    """From the results, since a column may have a type of its own."""
    checked = [result.get("seismic") for result in results if result["status"] != "unchecked"]
    types = Counter(type_name(seismic["type"]) for seismic in checked if seismic)
    if not (types and (rules := code.seismic)):
        return None
    counts = [f"type {type} for {counted(count, 'column')}" for type, count in types.most_common()]
    if without := len(checked) - types.total():
        counts.append(f"none for {counted(without, 'column')}")
    return f"{rules.title}, {', '.join(counts)}"


def rules_note(code: "Code", results: Sequence[Result]) -> str:
    applied = rules_applied(code, results)
    return f"Seismic rules: {applied}." if applied else "No seismic rule was applied."
