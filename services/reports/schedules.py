"""The schedule's grid and the words in its cells, for the workbook, the sheets and the page."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Generic, TypeVar

from services import engine
from services.documents.alarms import unknown_hands
from services.documents.schedules.groups import cage_likeness
from services.documents.schemas import present
from services.documents.schemas.bending import Bending
from services.documents.schemas.detail import Drawing
from services.documents.schemas.results import Result
from services.documents.schemas.schedule import Group, GroupedColumn, Schedule, ScheduledColumn
from services.documents.words import bar_counts, section_text, size_text
from services.model.bar_sizes import bar_size
from services.model.building import Building, Column
from services.model.results import Status
from services.model.settings import Settings
from services.model.units import Units
from services.reports.cages import (
    ZoneRow,
    length_text,
    level_text,
    splice_text,
    tie_set_lines,
    zone_rows,
)
from services.reports.frame import turn_text
from services.reports.job import Job
from services.reports.language.notation import Notation, notation_of
from services.reports.results import has_outline
from services.reports.seismic import rules_note
from services.reports.wording import failing_checks, listed_apart, status_text, verdict

if TYPE_CHECKING:
    from services.engineering.codes.protocol import Code

Entry = TypeVar("Entry", ScheduledColumn, GroupedColumn)
HOLD = "HOLD, see bending.xlsx"
STOPS = "Head: bars stop, bent into the floor"
SEISMIC_COUPLERS = (
    "A coupler at the floor is in an end zone: it must be of a kind that the seismic code allows "
    "there, or be moved."
)
OUTLINES = (
    "An L, T, cross or polygon has b × h overall. Its legs' thicknesses are those of the one along "
    "x and the one along y, and they meet at its heel. schedule.pdf shows its bars and hoops."
)
MOST_NAMED = 6
BAR_MARKS = ("diamond", "triangle", "square")
PLAN_AXES: dict[float, str] = {0: "X", 90: "Y"}


@dataclass(frozen=True, slots=True)
class Row(Generic[Entry]):
    story: str | None
    entries: list[Entry | None]  # one for each stack


@dataclass(frozen=True, slots=True)
class Cell:
    """Like columns at one story. If they are not to be built, there is no drawing and no steel."""

    ids: Sequence[str]
    result: Result  # of the first
    status: Status
    drawing: Drawing | None
    lines: list[str]
    zones: list[ZoneRow]
    joints: list[str]
    key: Sequence[str] = ()  # those of its lines that mean nothing without its picture


def rows_of(stacks: Sequence[Sequence[Entry]], stories: Sequence[str | None]) -> list[Row[Entry]]:
    """From the top down. A stack may have several columns in one story, and each gets a row."""
    levels = {story: level for level, story in enumerate(stories)}
    rows: dict[tuple[int, int], list[Entry | None]] = {}
    for place, stack in enumerate(stacks):
        seen = Counter[int]()
        for entry in stack:
            level = levels[entry["story"]]
            seen[level] += 1
            rows.setdefault((level, seen[level]), [None] * len(stacks))[place] = entry
    return [Row(stories[key[0]], rows[key]) for key in sorted(rows, reverse=True)]


def steel_lines(
    result: Result, drawing: Drawing, units: Units, notation: Notation, runs_on: bool
) -> list[str]:
    section = present(result["section"])
    cover = length_text(drawing["cover"], units)
    return [
        f"{section_text(section, units)}, cover {cover}",
        notation.grades(section, units),
        notation.bars(present(result["bars"])),
        *picture_lines(result, drawing, notation),
        splice_text(drawing["cage"], units, runs_on),
        *tie_set_lines(drawing, notation),
    ]


def joint_lines(bending: Bending, notation: Notation) -> dict[str, list[str]]:
    """What each column's bars do at its two ends, as the bending schedule has them."""
    lines = defaultdict[str, list[str]](list)
    for story in bending["stories"]:
        for members in story["cages"]:
            stops = any(bar["form"] == "bent" for bar in members["bars"])
            for id in members["ids"] if stops else ():
                lines[id].append(STOPS)
        for members in story["extras"]:
            counts = Counter[tuple[str, str]]()
            for bar in members["bars"]:
                counts[bar["use"], size_text(bar["size"])] += bar["count"]
            bars = " + ".join(f"{count}-{size}" for (_, size), count in counts.items())
            for id in members["ids"] if counts else ():
                lines[id].append(f"Foot: {next(iter(counts))[0]}s {notation.restyled(bars)}")
        for end in story["open_ends"]:
            lines[end["id"]].append(f"{end['end'].capitalize()}: {HOLD}")
    for each in lines.values():
        each.sort(reverse=True)  # the head before the foot
    return lines


class Cells:
    """For the columns of some marks. Each goes through today's checker, since it may have been
    passed by an earlier release."""

    def __init__(
        self,
        building: Building,
        results: Sequence[Result],
        settings: Settings,
        groups: Sequence[Group],
    ) -> None:
        self.units, self.settings = building.units, settings
        self.notation = notation_of(settings.code)
        wanted = {id for group in groups for entry in group["columns"] for id in entry["ids"]}
        # The bending schedule reads an unlabelled column by whether there are other stories.
        wanted.update(list({column.story: column.id for column in building.columns}.values())[:2])
        self.columns = {column.id: column for column in building.columns if column.id in wanted}
        self.results = {result["id"]: result for result in results if result["id"] in wanted}
        part = replace(building, columns=tuple(self.columns.values()))
        bending = engine.bending(part, list(self.results.values()), settings)
        self.barred = {each["id"] for story in bending["stories"] for each in story["not_built"]}
        self.joints, self.drawings = joint_lines(bending, self.notation), dict[Hashable, Drawing]()

    def drawing(self, column: Column, result: Result) -> Drawing:
        if (key := cage_likeness(column, result, self.units)) not in self.drawings:
            self.drawings[key] = present(engine.drawing(column, result, self.units, self.settings))
        return self.drawings[key]

    def joints_of(self, ids: Sequence[str]) -> Iterator[str]:
        """Like columns may yet stand off centre, or not."""
        for line in dict.fromkeys(line for id in ids for line in self.joints[id]):
            whose = [id for id in ids if line in self.joints[id]]
            named = ", ".join(whose[:MOST_NAMED]) + " and others" * (len(whose) > MOST_NAMED)
            yield line if len(whose) == len(ids) else f"{line} (only {named})"

    def cell(self, ids: Sequence[str]) -> Cell:
        result, units = self.results[ids[0]], self.units
        if self.barred.isdisjoint(ids):
            drawing = self.drawing(self.columns[ids[0]], result)
            joints, zones = list(self.joints_of(ids)), zone_rows(drawing["cage"], units)
            lines = steel_lines(result, drawing, units, self.notation, STOPS not in joints)
            key = picture_lines(result, drawing, self.notation)
            return Cell(ids, result, "pass", drawing, lines, zones, joints, key)
        status, checks = result["status"], failing_checks(result)
        why = f"Fails {checks}" if checks else "See the report"
        if status == "pass":
            status, why = "fail", engine.RUN_AGAIN
        size = section_text(result["section"], units) if result["section"] else "No size"
        return Cell(ids, result, status, None, [status_text(status), size, why], [], [])


def levels_of(plan: Schedule) -> dict[str | None, float]:
    """Where most of each story's columns stand."""
    feet = defaultdict[str | None, Counter[float]](Counter)
    for entry in (entry for group in plan["groups"] for entry in group["columns"]):
        if entry["elevation"] is not None:
            feet[entry["story"]][entry["elevation"]] += len(entry["ids"])
    return {story: counts.most_common(1)[0][0] for story, counts in feet.items()}


def marked_sizes(drawing: Drawing) -> dict[float, str]:
    """By diameter. No rule says where an outline's larger bars stand, so its picture marks them."""
    diameters = sorted({diameter for _, _, diameter in drawing["bars"]}, reverse=True)
    return dict(zip(diameters[:-1], BAR_MARKS, strict=False)) if "gross" in drawing else {}


def picture_lines(result: Result, drawing: Drawing, notation: Notation) -> list[str]:
    """How to read the picture of an outline."""
    if "gross" not in drawing:
        return []
    sizes = sorted(bar_counts(present(result["bars"])), key=lambda s: -bar_size(s).diameter)
    marks = zip(sizes, marked_sizes(drawing).values(), strict=False)
    lines = [f"Each bar in a {mark} is {notation.size(size)}" for size, mark in marks]
    if angle := drawing["gross"]["angle"]:
        lines.append(f"Drawn square: its sides are {turn_text(angle)} from x and y")
    return lines


def place_lines(
    entry: GroupedColumn, cell: Cell, levels: Mapping[str | None, float], units: Units
) -> list[str]:
    """How it stands, where the headings of its story and its mark do not say."""
    foot, lines = entry["elevation"], []
    if entry["turn"] and cell.drawing:
        lines.append(f"TURNED {entry['turn']:g}° anticlockwise from the lowest column")
    if foot is not None and foot != levels[entry["story"]]:
        lines.append(f"Stands at {level_text(foot, units)}")
    return lines


def stack_lines(group: Group) -> Iterator[str]:
    """Its stacks, by the way that they lie in plan."""
    labels: dict[float | None, list[str]] = {}
    for stack in group["stacks"]:
        labels.setdefault(stack["angle"], []).append(stack["label"])
    for angle, names in labels.items():
        if angle is None:
            yield ", ".join(names)
        elif angle in PLAN_AXES:
            yield f"{', '.join(names)} (x along plan {PLAN_AXES[angle]})"
        else:
            yield f"{', '.join(names)} (x at {angle:g}° from plan X)"


def cage_notes(code: "Code", results: Sequence[Result]) -> list[str]:
    """The seismic rules that shaped the cages, and what the code says of their laps."""
    laps = (result["laps"] for result in results)
    notes = sorted({each["note"] for each in laps if each and each["note"]})
    if any(r.get("seismic") and r["laps"] and r["laps"].get("couplers") for r in results):
        notes.append(SEISMIC_COUPLERS)
    return [rules_note(code, results), *notes]


def not_checked(job: Job) -> list[str]:
    left = listed_apart([job.said(note["text"]) for note in job.summary["not_checked"]])
    return [f"Not checked: {left}."] if left else []


def basis_note(job: Job) -> str:
    return f"{job.code.title}. {verdict(job.summary)} Colonnade {job.version}."


def schedule_notes(job: Job) -> list[str]:
    return [
        basis_note(job),
        "Sizes are b × h, and bars are counted (along b × along h). Cover is to the ties. Tie "
        "zones read from the top down: sets, their spacing, and the zone's length.",
        *[OUTLINES] * any(map(has_outline, job.results)),
        *map(job.said, unknown_hands(job.import_report)),
        *cage_notes(job.code, job.results),
        *not_checked(job),
    ]
