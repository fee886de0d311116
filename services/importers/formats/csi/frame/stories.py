"""ETABS's tables of story forces and story drifts, which give the stability index."""

import math
import re
from collections.abc import Iterator

from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Kind
from services.importers.files.table import Table
from services.importers.formats.csi.catalogue import title_of
from services.importers.formats.csi.forces import MEMBER_HEADERS, OTHER_MEMBERS, WITH_STEP
from services.importers.formats.csi.loads.loading import defined_kind, kind_of
from services.importers.formats.csi.model import Model, Value
from services.importers.formats.csi.rows import Row, read_rows, text_of
from services.importers.formats.csi.units import presumed_units, stated_unit
from services.importers.values.cells import key
from services.importers.values.measures import measure
from services.importers.values.quoting import shown
from services.model.faults import Refusal
from services.model.structure import Drift

_LOAD = {
    "story": "story",
    "load": "outputcase loadcasecombo load loadcase",
    "type": "casetype",
    "step": "steptype",
    "number": "stepnumber stepnum",
}
_FORCES = {"p": "p", "vx": "vx", "vy": "vy"}
_DRIFTS = {"way": "direction item", "drift": "drift maxdrift", "x": "driftx", "y": "drifty"}
_MEMBERS = {*MEMBER_HEADERS, *OTHER_MEMBERS, "uniquename", "diaphragm"}
_TITLES = {"storyforces": "story forces", "storyshears": "story forces"}
_TITLES |= {"storydrifts": "story drifts"}
_ONE_IN = re.compile(r"1 ?/ ?([1-9]\d{0,15})")

HEADERS = frozenset({"vx", "vy", "drift", "driftx", "drifty", "direction"})
Step = tuple[str, str, str, str]  # the story, the load, Max or Min, and the step's number


def story_table(table: Table) -> str | None:
    """Which of the two this is, if either."""
    names = set(table.names)
    if title := title_of(table):
        return _TITLES.get(title)
    if not names.isdisjoint(_MEMBERS) or not {"story", "load"} <= table.columns(_LOAD).keys():
        return None
    if names >= {"p", "vx", "vy", "t"} and "label" not in names:
        return "story forces"
    has_drift = not names.isdisjoint({"drift", "maxdrift", "driftx"})
    is_of_points = not names.isdisjoint({"dispx", "avgdrift"})
    if has_drift and not is_of_points and not names.isdisjoint({"direction", "item"}):
        return "story drifts"
    return None


def read_story_table(table: Table, model: Model, draft: Draft) -> None:
    is_forces = story_table(table) == "story forces"
    headers = _LOAD | (_FORCES if is_forces else _DRIFTS)
    columns = table.columns(headers)
    needed = ["story", "load", *(_FORCES if is_forces else ["x" if "x" in columns else "drift"])]
    if missing := [headers[name].split()[0].title() for name in needed if name not in columns]:
        raise Refusal(table.place.fault(f"It has no header {missing[0]}.", missing[0]))
    rows = list(_steps(read_rows(table, columns, draft)))
    if is_forces:
        sizes = _sizes(table, columns, model, draft)
        found = [
            (step, {n: _figure(row, n, table) * sizes[n] for n in _FORCES}) for step, row in rows
        ]
    else:
        found = [(step, _ratios(row, table)) for step, row in rows]
    for step, figures in found:
        record = model.edit("story_loads", step)
        for name, figure in figures.items():  # the larger of the story's top and bottom
            record[name] = max(record.get(name, 0.0), figure, key=abs)


def _steps(rows: list[Row]) -> Iterator[tuple[Step, Row]]:
    story = load = ""
    for row in rows:
        story, load = text_of(row, "story") or story, text_of(row, "load") or load
        name, step = load, key(text_of(row, "step"))
        if "type" not in row and not step and (match := WITH_STEP.fullmatch(load)):
            name, step = match[1], match[2].lower()
        is_mode = step == "mode" or kind_of(text_of(row, "type")) == Kind.MODE
        if story and name and not is_mode and row.keys() - _LOAD.keys():
            number = text_of(row, "number")
            yield (story.lower(), name.lower(), step, "" if number == "0" else number), row


def _sizes(table: Table, columns: dict[str, int], model: Model, draft: Draft) -> dict[str, float]:
    """Q is a ratio of forces, so a table that states no unit needs none."""
    units = {name: stated_unit(table, "force", columns[name]) for name in _FORCES}
    if not any(units.values()):
        units = dict.fromkeys(units, presumed_units(table, model, draft).get("force", "N"))
    try:
        return {name: measure(unit, "force").size for name, unit in units.items()}
    except ValueError as error:
        raise Refusal(table.place.fault(str(error))) from None


def _ratios(row: Row, table: Table) -> dict[str, float]:
    """Version 9 has a column for each direction, and later ones a row."""
    way = key(text_of(row, "way"))[-1:]
    if "drift" in row and way in ("x", "y"):
        return {way: _figure(row, "drift", table)}
    return {name: _figure(row, name, table) for name in "xy" if name in row}


def _figure(row: Row, name: str, table: Table) -> float:
    value = row.get(name, Value(""))
    if match := _ONE_IN.fullmatch(value.text):
        return 1 / int(match[1])
    if value.number is None or abs(value.number) > 1e15:
        story = shown(text_of(row, "story"))
        raise Refusal(table.place.fault(f"On {story}, {shown(value.text)} is not a number.", name))
    return value.number


def drifts_of(model: Model, draft: Draft) -> list[Drift]:
    records = model.records["story_loads"]
    forces = {step: each for step, each in records.items() if "p" in each}
    has_drifts = any("x" in each or "y" in each for each in records.values())
    if records and not (forces and has_drifts):
        has, lacks = ("Forces", "Drifts") if forces else ("Drifts", "Forces")
        draft.warn(f'"Story {has}" gives no stability index without "Story {lacks}". Export both.')
        return []
    drifts = []
    for (story, load, step, number), each in forces.items():
        if defined_kind(load, draft.loading, paired=False) == Kind.MODE:
            continue
        # The greatest compression of an envelope may go with either sway.
        both = [forces.get((story, load, end, number), each) for end in ("max", "min")]
        p = max(row["p"] for row in (both if step in ("max", "min") else [each]))
        ratios = each.get("x", math.nan), each.get("y", math.nan)
        drifts.append(Drift(story, load, p, (each["vx"], each["vy"]), ratios))
    return drifts
