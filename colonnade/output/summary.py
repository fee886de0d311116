"""A run's worst columns, its notes and its verdict."""

from collections.abc import Iterator, Sequence

import click

from colonnade.outcome import Outcome
from colonnade.output.column import detail_lines, reasons, result_cells
from colonnade.output.imports import alarm_lines, assumed_braced_lines, bracing_lines, note_text
from colonnade.output.layout import indented, listing, table, wrapped
from services.documents.schemas.results import Result
from services.documents.schemas.summary import ProgramSteel, Types
from services.documents.words import counted
from services.model.settings import Settings
from services.model.units import SYSTEMS, Units
from services.reports import comparison, numbers, wording

COLOURS = {"fail": "red", "unchecked": "yellow", "pass": "green"}  # worst first
HEADINGS = ("Status", "Column", "Story", "Utilization", "Combination", "Section", "Bars")


def outcome_lines(outcome: Outcome, top: int, detail: bool = False) -> Iterator[str]:
    """The verdict comes last, where the eye lands."""
    units, settings, summary = SYSTEMS[outcome.units], outcome.settings, outcome.summary
    if detail:
        for document in outcome.details():
            yield from detail_lines(document, units, settings)
    ranked = sorted(outcome.results, key=_worst_first)
    yield from _worst(ranked[:top], units, settings)
    if hidden := sum(result["status"] != "pass" for result in ranked[top:]):
        yield f"Not shown: {hidden:,} more that fail or are unchecked. Use --top {top + hidden}."
        yield ""
    for title, notes in (
        (wording.NOT_READ, outcome.import_report.get("not_read", [])),
        ("Warnings", summary["warnings"]),
        ("Assumptions", summary["assumptions"]),
        ("Not checked", summary["not_checked"]),
    ):
        yield from listing(title, list(map(note_text, notes)))
    yield from bracing_lines(summary.get("bracing"))
    if steel := summary.get("program_steel"):
        yield from _program_steel(steel, units)
    if summary["types"]:
        yield from wrapped(_types(summary["types"]))
    yield from assumed_braced_lines(summary.get("bracing"))
    yield from alarm_lines(outcome.import_report)
    yield click.style(_verdict(outcome, units), bold=True)


def _worst_first(result: Result) -> tuple[int, float]:
    return list(COLOURS).index(result["status"]), -(result["utilization"] or 0)


def _worst(results: Sequence[Result], units: Units, settings: Settings) -> Iterator[str]:
    if not results:
        return
    rows = [HEADINGS, *(result_cells(result, units, settings) for result in results)]
    if not any(result["story"] for result in results):
        rows = [row[:2] + row[3:] for row in rows]
    heading, *lines = table(rows, right=[rows[0].index("Utilization")])
    yield heading
    for result, line in zip(results, lines, strict=True):
        status = result["status"]
        yield click.style(status, fg=COLOURS[status]) + line.removeprefix(status)
        yield from reasons(result, settings.code)
    yield ""


def _program_steel(steel: ProgramSteel, units: Units) -> Iterator[str]:
    unit = units.symbol("area")
    yield click.style(comparison.TITLE, bold=True)
    yield from wrapped(comparison.overview(steel, unit), "  ")
    if rows := [(each["id"], *comparison.difference_cells(each)) for each in steel["largest"]]:
        heading = ("Differing most", *comparison.difference_headings(unit))
        yield from indented(table([heading, *rows], right=[1, 2, 3]))
    yield ""


def _types(types: Types) -> str:
    limit = f"At most {counted(types['max_types'], 'type')} for each section size"
    if not types["met"]:
        return f"{limit} could not be met, because of {', '.join(types['prevented_by'])}."
    cost = f"{limit}: {wording.extra_steel(types['extra'])}"
    return f"{cost}, within {numbers.percent(types['gap'])} of the least possible."


def _verdict(outcome: Outcome, units: Units) -> str:
    summary = outcome.summary
    return (
        f"{counted(summary['columns'], 'column')} under {outcome.settings.code}: "
        f"{summary['passed']:,} passed, {summary['failed']:,} failed, "
        f"{summary['unchecked']:,} unchecked. "
        f"Steel: {wording.masses_text(summary, units.symbol('mass'), 0)}."
    )
