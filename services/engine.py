"""What a job or the command line calls. Columns go in, and documents come out."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from services.documents.detail import NO_WORKING, working_document
from services.documents.diagrams import DIAGRAMS
from services.documents.drawing import drawing_document
from services.documents.figures import chosen_bars, stored_ties
from services.documents.result import result_document, unchecked_document
from services.documents.schedules.bending import bending_document
from services.documents.schemas import present
from services.documents.schemas.bending import Bending
from services.documents.schemas.detail import Detail, Drawing
from services.documents.schemas.diagrams import Diagram
from services.documents.schemas.results import Result
from services.documents.schemas.summary import Types
from services.documents.seismic import seismic_document, stored_place
from services.documents.types import types_document
from services.engineering import codes
from services.engineering.checks.column import Assessment, check
from services.engineering.checks.member import member_of
from services.engineering.checks.orders import casts_of, orders_of
from services.engineering.checks.outcome import result_of
from services.engineering.design import building as designer
from services.engineering.design.building import parts_of
from services.engineering.design.column import as_chosen
from services.engineering.design.remedies import Remedy, proposed_size, remedies
from services.engineering.design.verdicts import Verdict, verdict_of
from services.engineering.frame.place import placed
from services.model.building import Building, Column, Loads
from services.model.faults import Fault, Refusal, Unchecked, nearest
from services.model.frame import Beam
from services.model.results import ALONE, Place
from services.model.settings import Settings
from services.model.shapes import Flanged, Rectangle
from services.model.units import SI, Units

__all__ = [
    "DIAGRAMS",
    "RUN_AGAIN",
    "bending",
    "cage_to_build",
    "check_one",
    "detail",
    "diagram",
    "drawing",
    "has_last_stage",
    "last_stage",
    "parts_of",
    "run_columns",
    "split",
    "warm_up",
]

CHUNK_COLUMNS = 250
CHUNK_ROWS = 25_000
REVISED = "This version's working gives another result than the stored one. Run the job again."
RUN_AGAIN = "It passed under an earlier release, but does not pass today. Run the job again."


def warm_up() -> None:
    """Load every kernel, or compile it, by designing two small columns under each code."""
    values = np.array([[0.0, 2e6, 2e8, 1e8, 1e4, 1e4]])
    loads = Loads(("U",), np.zeros(1, dtype=np.int32), np.zeros(1, dtype=np.int8), values)
    square = Column("", loads, shape=Rectangle(500.0, 500.0), fc=30.0, fy=420.0, length=3000.0)
    angle = replace(square, shape=Flanged("L", 700.0, 700.0, 350.0, 350.0, "-x-y"))
    beam = Beam("top", "+x", 300.0, 500.0, 6000.0, top_steel=600.0, bottom_steel=600.0)
    framed = placed(Building(None, SI, (replace(square, beams=(beam,)),))).columns
    for name, *_ in codes.PACKAGES.values():
        code, settings = codes.get(name, SI), Settings(name, bar_sizes=("25",))
        check_one(square, SI, settings)
        run_columns([angle], SI, settings)
        given = tuple((key, 1.0) for key, value in code.parameters.items() if not value)
        for type in code.seismic.types if code.seismic else ():
            run_columns(framed, SI, replace(settings, seismic=type, parameters=given))


def split(columns: Sequence[Column], settings: Settings) -> list[list[int]]:
    """Chunks of about a second's work. A stack whose columns bear on each other is never cut."""
    parts = parts_of(columns, settings)
    # A hand method runs in Python on every load, and a stack is searched whole.
    effort = (20 if settings.method != "exact" else 1) * (4 if settings.stacks else 1)
    chunks: list[list[int]] = []
    work = math.inf
    for part in parts:
        if work >= 1:
            chunks.append([])
            work = 0.0
        chunks[-1] += part
        rows = sum(len(columns[i].loads) for i in part)
        work += effort * max(len(part) / CHUNK_COLUMNS, rows / CHUNK_ROWS)
    return chunks


def remedies_for(found: Assessment, designed: bool) -> list[Remedy]:
    try:
        return [] if found.passes else remedies(found, designed)
    except Unchecked:  # of a trial; the column's own failure stands
        return []


def document_of(column: Column, verdict: Verdict, units: Units, settings: Settings) -> Result:
    found = verdict.found
    if isinstance(found, Unchecked):
        return unchecked_document(column, str(found), units, proposed_size(column, units, settings))
    result = result_of(found, verdict.designed)
    document = result_document(
        result, found.member.code, units, remedies_for(found, verdict.designed)
    )
    document["seismic"] = seismic_document(found)
    document["assumptions"] += verdict.assumptions
    document["warnings"] += verdict.warnings
    return document


def run_columns(
    columns: Sequence[Column], units: Units, settings: Settings, stories: Sequence[str] = ()
) -> list[Result]:
    """One result for each column, in order. It is safe to call from many threads."""
    documents: dict[int, Result] = {}
    for verdicts in designer.verdicts_of(columns, units, settings, stories):
        for i, verdict in verdicts.items():
            documents[i] = document_of(columns[i], verdict, units, settings)
    return [documents[i] for i in range(len(columns))]


def check_one(column: Column, units: Units, settings: Settings, place: Place = ALONE) -> Detail:
    """A result with its working. `place` is what its neighbours were in an earthquake."""
    if place == ALONE:
        [result] = run_columns([column], units, settings)
    else:
        result = document_of(column, _beside(column, units, settings, place), units, settings)
    return detail(column, result, units, settings)


def _beside(column: Column, units: Units, settings: Settings, place: Place) -> Verdict:
    try:
        return verdict_of(member_of(column, units, settings, place))
    except Unchecked as cause:
        return Verdict(cause)


def has_last_stage(settings: Settings) -> bool:
    return settings.max_types is not None


def taking_part(column: Column, result: Result) -> Column:
    """Only chosen bars that pass become types. Any other column is not tried again, and keeps its
    place in its stack, with its bars if they were given."""
    if result["designed"] and result["status"] == "pass":
        return column
    return replace(
        column, problem="It takes no part.", bars=None if result["designed"] else column.bars
    )


def last_stage(
    building: Building, settings: Settings, results: Sequence[Result]
) -> tuple[list[Result], Types]:
    """Limit the types of each section size: all the results anew, and the report."""
    assert settings.max_types
    by_id, units = {result["id"]: result for result in results}, building.units
    columns = building.columns
    if not designer.is_shaken(columns, settings):
        columns = tuple(taking_part(column, by_id[column.id]) for column in columns)
    reports = []
    for verdicts, report in designer.limit_types(replace(building, columns=columns), settings):
        by_id |= {
            columns[i].id: document_of(columns[i], each, units, settings)
            for i, each in verdicts.items()
        }
        reports += [report] if report else []
    return [by_id[column.id] for column in columns], types_document(reports, settings, units)


def assessment_of(column: Column, result: Result, units: Units, settings: Settings) -> Assessment:
    """Put a stored result's layout through the checker again, for its working."""
    if result["status"] == "unchecked":
        raise Unchecked(present(result["reason"]))
    member = member_of(column, units, settings, stored_place(result.get("seismic"), units))
    bars, ties = present(result["bars"]), present(result["ties"])
    if column.bars and not result["designed"]:
        return check(member, column.bars, stored_ties(ties, units) if member.quake else column.ties)
    found = check(member, chosen_bars(bars, units), stored_ties(ties, units))
    return as_chosen(found) if result["status"] == "fail" else found


def detail(column: Column, result: Result, units: Units, settings: Settings) -> Detail:
    if result["status"] == "unchecked":
        return {**result, **NO_WORKING}
    try:
        found = assessment_of(column, result, units, settings)
        working = working_document(found, result["designed"])
    except Unchecked as cause:
        return {**result, **NO_WORKING, "warnings": [*result["warnings"], f"No working: {cause}"]}
    stored = present(result["utilization"])
    same = math.isclose(found.utilization, stored, rel_tol=1e-4, abs_tol=1e-6)
    if same and found.passes == (result["status"] == "pass"):
        return {**result, **working}
    return {**result, **working, "warnings": [*result["warnings"], REVISED]}


def drawing(column: Column, result: Result, units: Units, settings: Settings) -> Drawing | None:
    """The detail's `drawing` alone, without the neutral axis; None for an unchecked column."""
    try:
        return drawing_document(assessment_of(column, result, units, settings).layout)
    except Unchecked:
        return None


def still_passing(
    column: Column, result: Result, units: Units, settings: Settings
) -> Assessment | None:
    if result["status"] != "pass":
        return None
    try:
        found = assessment_of(column, result, units, settings)
    except Unchecked:
        return None
    return found if found.passes else None


def cage_to_build(
    column: Column, result: Result, units: Units, settings: Settings
) -> Drawing | None:
    """As `drawing`, but only of a cage that passed and that today's checker passes too.

    Where a result that passed has none, a paper says DO NOT BUILD and RUN_AGAIN.
    """
    found = still_passing(column, result, units, settings)
    return drawing_document(found.layout) if found else None


def bending(building: Building, results: Sequence[Result], settings: Settings) -> Bending:
    """The bar bending schedule, of the columns that have a cage to build."""
    units, by_id = building.units, {result["id"]: result for result in results}
    checked = (
        (column.id, still_passing(column, by_id[column.id], units, settings))
        for column in building.columns
    )
    casts = casts_of((id_, found) for id_, found in checked if found)
    code = codes.get(settings.code, units, settings.parameters)
    return bending_document(building, results, orders_of(building, casts, code), RUN_AGAIN)


def diagram(
    kind: str,
    column: Column,
    result: Result,
    units: Units,
    settings: Settings,
    *,
    angle: float | None = None,
    p: float | None = None,
) -> Diagram:
    if kind not in DIAGRAMS:
        raise Refusal(Fault(f"There is no such diagram.{nearest(kind, DIAGRAMS)}", field="kind"))
    for name, value in (("angle", angle), ("p", p)):
        if value is not None and not abs(value) < 1e12:
            raise Refusal(Fault("This must be a finite number of a sensible size.", field=name))
    try:
        return DIAGRAMS[kind](assessment_of(column, result, units, settings), angle, p)
    except Unchecked as cause:
        raise Refusal(Fault(f"The column has no diagram. {cause}")) from None
